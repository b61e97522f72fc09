-- Severity: warning
-- Checks: The tags that GFA1 and rGFA define have their types: Z for VN, UR, ID and SN; H for SH; i for LN, RC, FC,
-- KC, MQ, NM, SC, SO and SR.
-- Why: Tools that look for the tag with its proper type overlook it or stop.
-- Fix: Use that type, or a lower-case name, which is free for any use.
-- Needs: _tag_forms
WITH suspects AS (
    SELECT
        *,
        CASE record_type
            WHEN 'H' THEN 'VN:Z'
            WHEN 'S' THEN 'LN:i RC:i FC:i KC:i SH:H UR:Z SN:Z SO:i SR:i'
            WHEN 'L' THEN 'MQ:i NM:i RC:i FC:i KC:i ID:Z'
            WHEN 'C' THEN 'RC:i NM:i ID:Z'
            WHEN 'J' THEN 'SC:i'
        END AS predefined,
        split_part(' ' || predefined, ' ' || name || ':', 2)[1] AS required
    FROM _tag_forms
    WHERE required <> '' AND type <> required AND contains('AifZJHB', type)
)
SELECT line, format('tag {} has the type {}, but should have {}', name, type, required) AS message
FROM suspects JOIN _tag_lines USING (pattern)
