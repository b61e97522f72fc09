-- Gaps that ask for the same share a relation.
SELECT (1::BIGINT << 49) + relation_id AS _object, relation_id, name, type, items
FROM _constraints
WHERE line = first_line
