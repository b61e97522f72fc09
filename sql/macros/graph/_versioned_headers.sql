-- The H lines with this version number, which gets a line before all others if none has a VN tag.
CREATE MACRO _versioned_headers(version) AS TABLE
SELECT line, regexp_replace(tags, '(^|\t)VN:[^\t]*', '\1VN:Z:' || version, 'g') AS tags FROM headers
UNION ALL SELECT 0, 'VN:Z:' || version WHERE NOT EXISTS (FROM headers WHERE regexp_matches(tags, '(^|\t)VN:'))
ORDER BY line
