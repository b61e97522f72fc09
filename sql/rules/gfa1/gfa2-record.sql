-- Severity: warning
-- Checks: A GFA1 file has no E, G, F, O or U lines of GFA2's form.
-- Why: They go to other_lines like custom records, so what they say is not part of the graph.
-- Fix: Convert the two parts to one version before joining them.
-- Needs: other_lines
WITH suspects AS (
    FROM other_lines
    WHERE CASE record_type
        WHEN 'E' THEN regexp_matches(text, '^E\t[^\t]+(\t[^\t]+[-+]){2}(\t\d+\$?){4}\t')
        WHEN 'G' THEN regexp_matches(text, '^G\t[^\t]+(\t[^\t]+[-+]){2}\t-?\d+\t')
        WHEN 'F' THEN regexp_matches(text, '^F\t[^\t]+\t[^\t]+[-+](\t\d+\$?){4}\t')
        WHEN 'O' THEN regexp_matches(text, '^O\t[^\t]+\t\S+[-+]( \S+[-+])*(\t\w\w:\w:|$)')
        WHEN 'U' THEN regexp_matches(text, '^U\t[^\t]+\t[^\t]+(\t\w\w:\w:|$)')
    END
),
titles(record_type, title) AS (
    VALUES ('E', 'edge'), ('G', 'gap'), ('F', 'fragment'), ('O', 'ordered group'), ('U', 'set')
)
SELECT line, format('the {} line is a GFA2 {} in a GFA1 file, and is not read', record_type, title) AS message
FROM suspects JOIN titles USING (record_type)
-- Any line of three fields has the form of a set, so its first member must be a segment too.
WHERE record_type <> 'U' OR regexp_extract(text, '^U\t[^\t]+\t(\S+)', 1) IN (SELECT name FROM segments)
