-- Severity: warning
-- Checks: The file is not UTF-16 or UTF-32, and has no byte-order mark.
-- Why: gfarrow reads such files, but to most tools the first line, or every line, is not a record.
-- Fix: Save the file as UTF-8 without a mark; `gfarrow convert` does that.
SELECT
    NULL::BIGINT AS line,
    'the file ' || if(encoding = 'utf-8', 'starts with a byte-order mark', 'is ' || upper(encoding) || ', not UTF-8')
        AS message
FROM _file
WHERE byte_order_mark OR encoding <> 'utf-8'
