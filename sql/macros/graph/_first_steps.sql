-- Which of some faulty steps to report: the first in each path, with the path's number of them as `in_path`, and the
-- first of each `cause`, up to 100,000 of those. Otherwise a lost link would be reported once for every haplotype.
-- `source` has `path_id`, `step` and `cause`; the result has its columns.
CREATE MACRO _first_steps(source) AS TABLE
WITH firsts AS (
    SELECT
        grouping(cause) = 1 AS of_path,
        count(*) AS n,
        arg_min(faulty, (path_id::HUGEINT << 64) + step) AS first
    FROM query_table(source) AS faulty
    GROUP BY GROUPING SETS (path_id, cause)
),
chosen AS (
    SELECT first, n AS in_path FROM firsts WHERE of_path
    UNION ALL (SELECT first, NULL FROM firsts WHERE NOT of_path ORDER BY first.path_id, first.step LIMIT 100000)
)
SELECT unnest(first), max(in_path) AS in_path FROM chosen GROUP BY first
