-- Severity: error
-- Checks: The file is not UTF-16 or UTF-32, and has no byte-order mark.
-- Why: NCBI refuses UTF-16, and takes a UTF-8 mark for part of the first line.
-- Fix: Save the file as ASCII, or as UTF-8 without a mark.
-- NCBI: e18
SELECT
    NULL::BIGINT AS line,
    'the file is ' || upper(encoding) || if(byte_order_mark, ' with a byte-order mark', '') AS message
FROM _file
WHERE byte_order_mark OR encoding != 'utf-8'
