-- Every pair of ends, as in _link_ends, of the two segments on an L, J, E or G line that could not be read.
WITH named AS (
    SELECT unnest(if(
        _file.format = 'gfa2',
        regexp_extract(text, '^\W*[EG]\s+\S+\s+(\S+?)[-+]?\s+(\S+?)[-+]?(?:\s|$)', ['from_name', 'to_name']),
        regexp_extract(text, '^\W*[LJ]\s+(\S+)\s+\S+\s+(\S+)', ['from_name', 'to_name'])
    ))
    FROM other_lines SEMI JOIN _faults USING (line), _file
),
ends AS (
    SELECT
        2 * tail.segment_id::BIGINT + unnest([0, 0, 1, 1]) AS from_end,
        2 * head.segment_id::BIGINT + unnest([0, 1, 0, 1]) AS to_end
    FROM named JOIN segments AS tail ON tail.name = from_name JOIN segments AS head ON head.name = to_name
)
SELECT least(from_end, to_end) AS low_end, greatest(from_end, to_end) AS high_end FROM ends
