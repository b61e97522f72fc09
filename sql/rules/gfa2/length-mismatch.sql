-- Severity: warning
-- Checks: A segment's length field is the length of its sequence, and of its LN tag.
-- Why: GFA2 lets it differ, as a hint for drawing, but statistics use the field, and GFA1 cannot hold both.
-- Fix: Correct the length, unless the difference is meant.
SELECT
    line,
    format(
        'segment {} has the length {}, but {}',
        _quoted(name),
        length,
        if(length <> strlen(sequence), format('{} bases', strlen(sequence)), 'the tag LN:i:' || _tag_text(tags, 'LN'))
    ) AS message
FROM segments
WHERE length <> coalesce(nullif(strlen(sequence), length), _tag_integer(tags, 'LN'))
