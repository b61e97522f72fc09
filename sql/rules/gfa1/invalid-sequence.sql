-- Severity: error
-- Checks: A sequence is *, or consists of letters, = and full stops.
-- Why: Anything else is not a base, so the segment's length is wrong too. It is often a field that has slipped.
-- Fix: Remove the character, or write N.
-- Needs: segments
WITH suspects AS (
    FROM _sequence_alphabet WHERE NOT regexp_matches(chr(byte), '[A-Za-z=.]')
),
firsts AS (
    SELECT line, min(place) AS place, arg_min(byte, place) AS byte
    FROM _sequence_bytes SEMI JOIN suspects USING (byte)
    GROUP BY line
)
SELECT
    line,
    format(
        'the sequence of segment {} has {} at position {}',
        _quoted(name),
        CASE
            WHEN byte = 32 THEN 'a space'
            WHEN byte < 127 THEN '''' || chr(byte) || ''''
            ELSE format('the byte 0x{:02X}', byte)
        END,
        place
    ) || if(byte = 32, '; fields are separated by tabs, not spaces', '') AS message
FROM firsts JOIN segments USING (line)
-- Control characters and invalid UTF-8 are errors already.
ANTI JOIN (FROM _faults WHERE rule IN ('control-character', 'invalid-utf8')) USING (line)
