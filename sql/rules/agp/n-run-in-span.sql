-- Severity: warning
-- Checks: With sequences in --components, no span touches a run of more than 10 Ns.
-- Why: Such a run is a gap that the file does not describe.
-- Fix: Split the span, and put a gap row in place of the Ns.
-- NCBI: g79
-- Submission: error
-- Needs: _n_runs
WITH runs AS (
    SELECT *, row_number() OVER (PARTITION BY component_id ORDER BY run_beg) AS number
    FROM _n_runs
    WHERE run_end - run_beg + 1 > 10
),
spans AS (
    SELECT line, component_id, component_beg, component_end FROM _valid_rows SEMI JOIN runs USING (component_id)
)
SELECT
    line,
    format(
        'the span {}-{} of {} touches {}',
        component_beg, component_end, spans.component_id,
        if(
            first.number = last.number,
            format('a run of Ns at {}-{}', first.run_beg, first.run_end),
            format(
                '{} runs of Ns, the first at {}-{} and the last at {}-{}',
                last.number - first.number + 1, first.run_beg, first.run_end, last.run_beg, last.run_end
            )
        )
    ) AS message
FROM spans
ASOF JOIN runs AS first ON spans.component_id = first.component_id AND component_beg <= first.run_end
ASOF JOIN runs AS last ON spans.component_id = last.component_id AND component_end >= last.run_beg
WHERE first.number <= last.number
