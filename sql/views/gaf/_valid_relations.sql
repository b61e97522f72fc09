-- The relations that a constraint can be held to.
SELECT *
FROM _stored_relations
QUALIFY count(*) OVER (PARTITION BY relation_id) = 1 AND relation_id NOT IN (FROM _contradictory_relations)
