-- A CIGAR for each row of a table of (key, width, a_dashes, b_dashes), whose lists hold columns from 1 to `width`.
CREATE MACRO _cigars(source) AS TABLE
WITH dashes AS (
    SELECT key, unnest(a_dashes) AS col, 'I' AS op FROM query_table(source)
    UNION ALL
    SELECT key, unnest(b_dashes), 'D' FROM query_table(source)
),
gapped AS (SELECT key, col, if(count(*) = 2, 'P', min(op)) AS op FROM dashes GROUP BY key, col),
numbered AS (SELECT *, col - row_number() OVER (PARTITION BY key, op ORDER BY col) AS run FROM gapped),
runs AS (
    SELECT
        key, op, count(*) AS n, max(col) AS last_col,
        min(col) - 1 - lag(max(col), 1, 0) OVER (PARTITION BY key ORDER BY min(col)) AS matched
    FROM numbered
    GROUP BY key, op, run
),
texts AS (
    SELECT key, max(last_col) AS done, string_agg(concat(nullif(matched, 0) || 'M', n, op), '' ORDER BY last_col) AS ops
    FROM runs
    GROUP BY key
)
SELECT key, concat(ops, nullif(width - coalesce(done, 0), 0) || 'M') AS cigar
FROM query_table(source) LEFT JOIN texts USING (key)
