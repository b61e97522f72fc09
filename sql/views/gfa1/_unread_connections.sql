-- The pairs of segments that are named by an L or J line that could not be read, in every orientation.
WITH named AS (
    SELECT unnest(regexp_extract(text, '^\W*[LJ]\s+(\S+)\s+\S+\s+(\S+)', ['from_name', 'to_name']))
    FROM other_lines SEMI JOIN _faults USING (line)
)
SELECT DISTINCT tail.segment_id AS from_id, from_reverse, head.segment_id AS to_id, to_reverse
FROM named
JOIN segments AS tail ON tail.name = from_name
JOIN segments AS head ON head.name = to_name,
(VALUES (false, false), (false, true), (true, false), (true, true)) AS orientations(from_reverse, to_reverse)
