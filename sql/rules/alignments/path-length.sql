-- Severity: error
-- Checks: With --graph: column 7 is the sum of the segments' lengths, less the links' overlaps; for a bare name, the
-- length of that stable sequence.
-- Why: Columns 8 and 9 count along the path, so they mean other bases in this graph.
-- Fix: Use the graph that the reads were aligned to.
-- Needs: segments
WITH suspects AS (
    FROM _listed_fits WHERE path_length <> graph_length AND unlinked_step IS NULL
)
SELECT line, format('the path length is {}, but the graph gives it {}', path_length, graph_length) AS message
FROM suspects ANTI JOIN _found_interval_length USING (line)
