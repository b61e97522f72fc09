-- The comments other than version headers, as lines of their own. One from the end of a row says which row.
WITH comments AS (
    SELECT line, if(text LIKE '"%', replace(regexp_replace(text, '^"|"[,;]*$', '', 'g'), '""', '"'), text) AS text
    FROM other_lines
    WHERE record_type = '#' AND NOT regexp_matches(text, '^"?## ?agp-version')
    UNION ALL
    SELECT line, concat('# ', object, ' part ', part_number, ': ', trim(_comment[2:]))
    FROM _stored_agp
    WHERE _comment IS NOT NULL
)
SELECT text FROM comments ORDER BY line
