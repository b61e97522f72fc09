-- 1 or -1 for an orientation, also in ENA's words; one that is unknown counts as forward. Null for anything else.
CREATE MACRO _strand(orientation) AS CASE
    WHEN lower(orientation) IN ('+', 'plus', '?', '0', 'na') THEN 1
    WHEN lower(orientation) IN ('-', 'minus') THEN -1
END
