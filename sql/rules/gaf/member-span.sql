-- Severity: error
-- Checks: A layout member covers as many columns as its padded length and its delta's dashes make together.
-- Why: The member's row does not fill its place, so its bases cannot be given columns.
-- Fix: Correct the range, or the dashes.
-- Needs: layouts
SELECT
    line,
    format(
        '{} is placed on {} columns, {}, but has {}{}',
        label, stop - start + 1, _range_text(start, stop, reverse), width + coalesce(len(delta), 0),
        if(len(delta) > 0, format(' with the {} dashes of its delta', len(delta)), '')
    ) AS message
FROM _stored_layouts JOIN _valid_contigs ON _valid_contigs.contig_id = member_id
WHERE stop - start + 1 != width + coalesce(len(delta), 0) AND _delta_count IS NOT DISTINCT FROM len(delta)
