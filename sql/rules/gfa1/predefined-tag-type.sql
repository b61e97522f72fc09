-- Severity: warning
-- Checks: The tags that GFA1 and rGFA define have their types: Z for VN, UR, ID and SN; H for SH; i for LN, RC, FC,
-- KC, MQ, NM, SC, SO and SR.
-- Why: Tools that look for the tag with its proper type overlook it or stop.
-- Fix: Use that type, or a lower-case name, which is free for any use.
-- Needs: _odd_tags
SELECT line, format('tag {} has the type {}, but should have {}', name, type, required) AS message
FROM _tag_fields JOIN _predefined_tags USING (record_type, name)
WHERE type <> required AND fit IS NOT NULL
