-- Why spans and their sums may be wrong.
SELECT
    line,
    format(
        'the path does not fit the graph{}, so results may be wrong; `gfarrow validate --graph` says why',
        if(alignments > 1, format(', nor do those of {:,} more lines', alignments - 1), '')
    ) AS message
FROM _misfit_count
WHERE alignments > 0
