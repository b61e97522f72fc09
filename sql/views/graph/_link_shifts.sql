-- How far a step starts after the end of the one before, across each link that states an overlap: `forward` as the
-- link is written and `backward` for its complement; NULL if that is unknown. Empty if all links are blunt.
SELECT
    from_id,
    from_reverse,
    to_id,
    to_reverse,
    -cigar_to_length(overlap) AS forward,
    -cigar_from_length(overlap) AS backward
FROM links
WHERE overlap IS NOT NULL AND (SELECT bool_or(overlap <> '0M') FROM links)
ORDER BY line
