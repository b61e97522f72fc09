-- DuckDB's own functions, without the operators.
SELECT DISTINCT function_name
FROM duckdb_functions()
WHERE internal AND regexp_full_match(function_name, '[a-z]\w*')
ORDER BY function_name
