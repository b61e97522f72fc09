-- Severity: warning
-- Checks: With sequences in --components, no span touches a run of more than 10 Ns.
-- Why: Such a run is a gap that the file does not describe.
-- Fix: Split the span, and put a gap row in place of the Ns.
-- NCBI: g79
-- Submission: error
-- Needs: _n_runs
WITH spans AS (SELECT line, component_id, component_beg, component_end FROM _agp_neighbours WHERE sound AND NOT _gap)
SELECT
    line,
    format(
        'the span {}-{} of {} touches a run of Ns at {}-{}',
        component_beg, component_end, spans.component_id, run_beg, run_end
    ) AS message
FROM spans ASOF JOIN _n_runs ON spans.component_id = _n_runs.component_id AND component_end >= run_beg
WHERE run_end >= component_beg
