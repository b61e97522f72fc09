-- Comments and custom records.
SELECT *, contains('EFGOU', record_type) AS dropped, dropped AS "custom records of type E, F, G, O or U"
FROM _custom_lines('HSLCJPW')
ORDER BY line
