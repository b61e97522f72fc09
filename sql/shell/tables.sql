-- The tables and views in the user's databases, as rows of `gfarrow schema`. Those of the files may be among them.
SELECT
    concat_ws(
        '.',
        if(database_name NOT IN ('memory', 'temp'), database_name, NULL),
        nullif(schema_name, 'main'),
        table_name
    ) AS name,
    if(table_oid IN (SELECT table_oid FROM duckdb_tables()), 'table', 'view') AS kind,
    NULL::BIGINT AS rows,
    'Made in this shell' AS meaning,
    list({'name': column_name, 'type': data_type} ORDER BY column_index) AS columns
FROM duckdb_columns()
WHERE NOT internal AND database_name <> '_gfarrow'
GROUP BY database_name, schema_name, table_name, table_oid
ORDER BY name
