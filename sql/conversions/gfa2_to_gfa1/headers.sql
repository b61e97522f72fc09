-- The H lines, with the lowest version that has the records written.
FROM _versioned_headers(
    CASE
        WHEN EXISTS (FROM gaps) THEN '1.2'
        WHEN EXISTS (FROM _staged_paths WHERE record_type = 'W') THEN '1.1'
        ELSE '1.0'
    END
)
