-- Comments and custom records.
SELECT *, contains('LCJPW', record_type) AS dropped, dropped AS "custom records of type L, C, J, P or W"
FROM _custom_lines('HSEFGOU')
ORDER BY line
