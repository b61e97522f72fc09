-- Each optional field of the lines whose tags are not all plain. `name`, `type` and `value` are NULL where the field
-- is not NAME:TYPE:VALUE. `fit` says whether the value is `exact` for its type, `loose` (misspelt, but its meaning
-- is plain) or `wrong`; it is NULL for an unknown type.
-- Cache: yes
WITH fields AS (
    SELECT line, record_type, unnest(string_split(tags, chr(9))) AS field
    FROM _tagged SEMI JOIN _odd_tags USING (line)
),
named AS (
    SELECT *, CASE WHEN regexp_matches(field, '^[^: ]+:[^:]:') THEN split_part(field, ':', 1) END AS name FROM fields
),
parts AS (
    SELECT *, substr(field, length(name) + 2, 1) AS type, substr(field, length(name) + 4) AS value FROM named
)
SELECT
    *,
    CASE
        WHEN NOT contains('AifZJHB', type) THEN NULL
        WHEN value = '' THEN 'loose'
        WHEN type IN ('Z', 'J') THEN 'exact'
        WHEN type = 'A' THEN if(length(value) = 1 AND value <> ' ', 'exact', 'wrong')
        WHEN type = 'i' THEN CASE
            WHEN regexp_full_match(value, '[-+]?[0-9]+') THEN 'exact'
            WHEN _whole_number(value) IS NOT NULL THEN 'loose'
            ELSE 'wrong'
        END
        WHEN type = 'f' THEN CASE
            WHEN regexp_full_match(value, '[-+]?[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?') THEN 'exact'
            WHEN _real_number(value) IS NOT NULL THEN 'loose'
            ELSE 'wrong'
        END
        WHEN type = 'H' THEN CASE
            WHEN regexp_full_match(value, '([0-9A-F]{2})+') THEN 'exact'
            WHEN regexp_full_match(value, '([0-9A-Fa-f]{2})+') THEN 'loose'
            ELSE 'wrong'
        END
        WHEN type = 'B' THEN CASE
            WHEN regexp_full_match(value, '[cCsSiIf](,[-+]?[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?)+') THEN 'exact'
            WHEN regexp_full_match(value, '[cCsSiIf]') THEN 'loose'
            ELSE 'wrong'
        END
    END AS fit
FROM parts
