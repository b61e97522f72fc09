-- Text as an integer. A cast alone would round 1.5 and read 0x10; 1.5e+06 is whole, so it passes.
CREATE MACRO _whole_number(value) AS CASE
    WHEN regexp_full_match(value, '[-+]?[0-9]+') THEN try_cast(value AS BIGINT)
    WHEN _real_number(value) % 1 = 0 AND abs(_real_number(value)) < 2 ** 53 THEN _real_number(value)::BIGINT
END
