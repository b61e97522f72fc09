-- N50, L50 and auN of the `length` column of a table. Equal lengths are taken together, which spares a sort.
CREATE MACRO _length_stats(source) AS TABLE
WITH sizes AS (
    SELECT length, count(*) AS n FROM query_table(source) WHERE length IS NOT NULL GROUP BY length
),
running AS (
    SELECT
        length,
        n,
        sum(length::HUGEINT * n) OVER longest_first AS bases,
        sum(n) OVER longest_first AS sequences,
        sum(length::HUGEINT * n) OVER () AS total
    FROM sizes
    WINDOW longest_first AS (ORDER BY length DESC)
)
SELECT
    coalesce(max(total), 0) AS total_length,
    max(length) FILTER (2 * bases >= total AND total > 0) AS n50,
    arg_max(sequences - (2 * bases - total) // nullif(2 * length::HUGEINT, 0), length)
        FILTER (2 * bases >= total AND total > 0) AS l50,
    round(sum(length::DOUBLE * length * n ORDER BY length) / nullif(max(total), 0), 2) AS aun,
    min(length) AS shortest,
    max(length) AS longest
FROM running
