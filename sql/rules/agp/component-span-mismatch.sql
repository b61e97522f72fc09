-- Severity: error
-- Checks: A component's span is as long as its range on the object.
-- Why: The bases cannot fill the range exactly.
-- Fix: Correct one of them; both count from 1 and include both ends. If the component's is right, run `gfarrow edit
--   --renumber`.
-- NCBI: e11
SELECT
    line,
    format(
        'the range on {} has {} bases, but the span of {} has {}',
        object, object_end - object_beg + 1, component_id, component_end - component_beg + 1
    ) AS message
FROM _readable_rows
WHERE object_end - object_beg != component_end - component_beg
    AND object_end >= object_beg AND component_end >= component_beg
