-- The reads that make up each segment, from hifiasm's A lines and miniasm's a lines. The part of the read from
-- `read_start` to `read_end` begins at `pos` on the segment. Positions count from 0, and the end is excluded.
WITH records AS (
    SELECT line, string_split(text, chr(9)) AS field FROM other_lines WHERE record_type IN ('A', 'a')
),
placements AS (
    -- A  segment  pos  strand  read  start  end  tags
    SELECT
        line,
        field,
        field[5] AS read_name,
        field[4] = '-' AS reverse,
        _whole_number(field[6]) AS read_start,
        _whole_number(field[7]) AS read_end,
        field[8:] AS tags
    FROM records
    WHERE field[4] IN ('+', '-') AND len(field) >= 5
    UNION ALL
    -- a  segment  pos  read:first-last  strand  distance-to-next  tags
    SELECT
        line,
        field,
        regexp_replace(field[4], ':[0-9]+-[0-9]+$', ''),
        field[5] = '-',
        try_cast(regexp_extract(field[4], ':([0-9]+)-[0-9]+$', 1) AS BIGINT) - 1,
        try_cast(regexp_extract(field[4], ':[0-9]+-([0-9]+)$', 1) AS BIGINT),
        field[7:]
    FROM records
    WHERE field[4] NOT IN ('+', '-') AND field[5] IN ('+', '-')
)
SELECT
    placements.line,
    segment_id,
    field[2] AS segment_name,
    _whole_number(field[3]) AS pos,
    read_name,
    reverse,
    read_start,
    read_end,
    nullif(array_to_string(placements.tags, chr(9)), '') AS tags
FROM placements LEFT JOIN _defined_segments ON name = field[2]
