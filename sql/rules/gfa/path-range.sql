-- Severity: warning
-- Checks: A range at the end of a path's name is as long as the path: counted from 0 without its end, or, in the form
-- name:start-end, from 1 with its end, as samtools writes it.
-- Why: Regions and walks take their coordinates from the range, so they would be misplaced.
-- Fix: Correct the range, or remove it from the name.
-- Needs: _expandable, _named_ranges
SELECT
    line,
    format('path {} has {} bases, but the range in its name has {}', _quoted(name), length, seq_end - seq_start)
    || if(suffix(name, ']') OR seq_start = 0, '', format(', or {} counted from 1', seq_end - seq_start + 1)) AS message
FROM _named_ranges
WHERE n_steps > 0
    AND length <> seq_end - seq_start
    AND NOT (length = seq_end - seq_start + 1 AND seq_start > 0 AND NOT suffix(name, ']'))
