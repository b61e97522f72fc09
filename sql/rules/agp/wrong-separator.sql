-- Severity: error
-- Checks: Columns are separated by single tabs. A run of such rows has one finding.
-- Why: NCBI and most other readers refuse spaces, commas and semicolons. The tables are the same as with tabs.
-- Fix: Save the file as tab-separated text. `gfarrow convert --agp-version 2.1` does so.
-- NCBI: e01
WITH suspects AS (
    SELECT line, _separator FROM _stored_agp WHERE _separator IS NOT NULL
),
runs AS (
    SELECT *, line - row_number() OVER (PARTITION BY _separator ORDER BY line) AS run FROM suspects
)
SELECT
    min(line) AS line,
    format(
        '{} separated by {}, but AGP needs single tabs',
        if(count(*) = 1, 'the columns are', format('the columns of lines {} to {} are', min(line), max(line))),
        CASE _separator WHEN ',' THEN 'commas' WHEN ';' THEN 'semicolons' ELSE 'spaces or repeated tabs' END
    ) AS message
FROM runs
GROUP BY _separator, run
