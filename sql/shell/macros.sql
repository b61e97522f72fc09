-- The macros that the user has made, each with its parameters.
SELECT DISTINCT lower(function_name), function_name || '(' || array_to_string(parameters, ', ') || ')'
FROM duckdb_functions()
WHERE NOT internal AND database_name IN ('memory', 'temp') AND schema_name = 'main' AND function_name[1] <> '_'
ORDER BY ALL
