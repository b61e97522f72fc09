-- Severity: error
-- Checks: With --graph: at least half of the paths fit the graph in their names, links and lengths, unless only one
-- or two do not.
-- Why: The reads were probably aligned to another graph, or to another version of it. This finding stands for those of
-- the single lines; --ignore wrong-graph lists them.
-- Fix: Use the graph that the aligner read. vg chops long segments and numbers them anew, so export the GFA from its
-- GBZ: `vg convert -f --no-translation`.
-- Needs: segments
WITH suspects AS (
    SELECT
        count(*) AS paths,
        count(unknown_step) AS unknown,
        count(*) FILTER (unknown_step IS NULL AND unlinked_step IS NOT NULL) AS unlinked,
        count(*) FILTER (unlinked_step IS NULL AND path_length <> graph_length) AS other_length,
        unknown + unlinked + other_length AS misfits,
        min(line) FILTER (coalesce(unknown_step, unlinked_step) IS NOT NULL OR path_length <> graph_length) AS example
    FROM _alignment_fits
    HAVING misfits > greatest(paths // 2, 2)
),
written AS (
    SELECT
        count(*) FILTER (segment_name IS NULL AND stable_name IS NULL) AS numbers,
        count(segment_name) AS names,
        count(segment_id) FILTER (segment_name IS NOT NULL) AS known_names,
        count(stable_name) AS stable,
        max(segment_id) AS highest
    FROM alignment_steps
),
defined AS (
    SELECT
        max(segment_id) AS graph_highest,
        min(name) AS some_name,
        EXISTS (FROM stable_intervals) AS is_rgfa
    FROM segments
)
SELECT
    NULL::BIGINT AS line,
    format(
        'this is probably another graph: {:,} of {:,} paths do not fit it, the first on line {} '
        || '({:,} have a step that it lacks, {:,} a missing link, {:,} another length); {}',
        misfits,
        paths,
        example,
        unknown,
        unlinked,
        other_length,
        CASE
            WHEN stable > numbers + names AND NOT is_rgfa
                THEN 'the paths name stable sequences, but the graph has no SN and SO tags'
            WHEN stable > numbers + names THEN 'its stable sequences have other names, lengths or segments'
            WHEN numbers > names AND graph_highest < 0
                THEN format('the paths have numbers, as vg gives them, but its names are like {}', _quoted(some_name))
            WHEN names > numbers AND known_names = 0
                THEN format('it has none of the paths'' names; its own are like {}', _quoted(some_name))
            WHEN numbers > names AND misfits = unknown AND highest > graph_highest
                THEN format(
                    'the paths have ids up to {}, and its own end at {}: it may be a part of their graph, '
                    || 'or vg has chopped and renumbered its segments', highest, graph_highest
                )
            WHEN numbers > names
                THEN 'the same ids seem to mean other segments, as when vg has chopped and renumbered them'
            ELSE 'the names are alike, so it may be another version, with other segments or links'
        END
    ) AS message
FROM suspects, written, defined
