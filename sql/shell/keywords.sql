-- DuckDB's keywords, and whether each needs quotes to be a name.
SELECT keyword_name, keyword_category IN ('reserved', 'type_function')
FROM duckdb_keywords()
ORDER BY keyword_name
