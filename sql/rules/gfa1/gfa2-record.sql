-- Severity: warning
-- Checks: A GFA1 file has no E, G, F, O or U lines of GFA2's form.
-- Why: They are kept in other_lines like custom records, so what they say is not part of the graph.
-- Fix: Convert the two parts to one version before joining them.
-- Needs: _gfa2_letters
WITH shapes(record_type, what, pattern) AS (
    VALUES
        ('E', 'edge', '^E\t[^\t]+(\t[^\t]+[-+]){2}(\t\d+\$?){4}\t'),
        ('G', 'gap', '^G\t[^\t]+(\t[^\t]+[-+]){2}\t-?\d+\t'),
        ('F', 'fragment', '^F\t[^\t]+\t[^\t]+[-+](\t\d+\$?){4}\t'),
        ('O', 'ordered group', '^O\t[^\t]+\t\S+[-+]( \S+[-+])*(\t\w\w:\w:|$)'),
        ('U', 'set', '^U\t[^\t]+\t[^\t]+(\t\w\w:\w:|$)')
)
SELECT line, format('the {} line is a GFA2 {} in a GFA1 file, and is not read', record_type, what) AS message
FROM _gfa2_letters JOIN shapes USING (record_type)
WHERE regexp_matches(text, pattern)
    -- Any line of three fields has the form of a set, so its first member must be a segment too.
    AND (record_type <> 'U' OR regexp_extract(text, '^U\t[^\t]+\t(\S+)', 1) IN (SELECT name FROM segments))
