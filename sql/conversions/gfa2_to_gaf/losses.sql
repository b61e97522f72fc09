-- What GAF has no place for.
WITH tagged AS (
    SELECT tags, contains(tags, 'VN:Z:')::INT AS carried FROM headers
    UNION ALL
    SELECT tags, (_gaf_name(tags) IS NOT NULL)::INT FROM segments
    UNION ALL
    SELECT tags, (name IS NULL AND _gaf_name(tags) IS NOT NULL)::INT FROM edges
    UNION ALL
    SELECT tags, (name IS NULL AND _gaf_name(tags) IS NOT NULL)::INT + _is_must(tags)::INT FROM gaps
    UNION ALL
    SELECT tags, 0 FROM fragments
)
SELECT
    (SELECT count(*) FROM segments) - (SELECT count(*) FROM _parts WHERE NOT is_external)
        AS "segments with a repeated name or an impossible length",
    (SELECT count(sequence) FROM segments JOIN _parts USING (line) WHERE NOT has_sequence)
        AS "sequences that are not all letters",
    (SELECT count(*) FROM segments WHERE length != strlen(sequence)) AS "lengths that differ from their sequence",
    (SELECT count(*) FROM edges) - (SELECT count(*) FROM _overlaps) AS "edges without two ranges of bases to align",
    (SELECT count(*) FROM fragments) - (SELECT count(*) FROM _layouts)
        AS "fragments that are partial or do not fit a layout",
    (SELECT count(alignment) - count(cigar) FROM _pairs) AS "traces, and CIGARs that do not fit their ranges",
    (SELECT count(*) FROM gaps) - (SELECT count(*) FROM _constraints) AS "gaps that are negative or lack a segment",
    (SELECT count(*) FROM groups) AS groups,
    (SELECT coalesce(sum(len(string_split(tags, chr(9))) - carried), 0) FROM tagged) AS tags,
    (SELECT count(*) FROM _parts WHERE NOT nameable)
        + (SELECT count(name) FROM _pairs) - (SELECT count(name) FROM _overlaps)
        + (SELECT count(wanted) - count(name) FROM _constraints) AS "names with `<` or white space",
    (SELECT count(*) FROM other_lines WHERE record_type IS DISTINCT FROM '#') - (SELECT unreadable FROM _file)
        AS "custom records"
