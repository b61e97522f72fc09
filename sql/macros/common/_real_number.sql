-- Text as a float. A cast alone would read 1_000.
CREATE MACRO _real_number(value) AS try_cast(replace(value, '_', '?') AS DOUBLE)
