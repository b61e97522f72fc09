-- Text as an integer. A cast alone would round 1.5 and read 0x10; 1.5e+06 is whole, so it passes.
CREATE MACRO _whole_number(value) AS coalesce(
    try_cast(regexp_extract(value, '^[-+]?[0-9]+$') AS BIGINT),
    list_filter([_real_number(value)], lambda number: number % 1 = 0 AND abs(number) < 9e15)[1]::BIGINT
)
