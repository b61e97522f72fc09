-- Severity: error
-- Checks: A name has no space and does not start with * or =. That of a segment or path does not contain +, or -,
-- Why: Such names cannot be told from an absent value, or from two fields or two steps.
-- Fix: Rename it, and whatever refers to it.
WITH names AS (
    -- A segment whose id is not negative has a number for its name.
    SELECT line, 'segment' AS what, name FROM segments WHERE segment_id < 0
    UNION ALL SELECT line, 'path', name FROM paths WHERE record_type = 'P'
    UNION ALL SELECT line, unnest(['sample', 'contig']), unnest([sample, contig]) FROM paths WHERE record_type = 'W'
),
suspects AS (
    FROM names
    WHERE prefix(name, '*') OR prefix(name, '=') OR contains(name, ' ')
        OR (what IN ('segment', 'path') AND contains(name, ',') AND regexp_matches(name, '[-+],'))
)
SELECT
    line,
    format('the {} name ''{}'' ', what, _quoted(name)) || CASE
        WHEN name[1] IN ('*', '=') THEN 'starts with ' || name[1]
        WHEN suffix(name, ' ') THEN 'ends in a space'
        WHEN contains(name, ' ') THEN 'contains a space'
        ELSE 'contains a comma after + or -'
    END AS message
FROM suspects
