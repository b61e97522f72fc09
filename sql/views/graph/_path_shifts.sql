-- Each distinct entry in the paths' overlaps that states a shift. N and S cover only one of the two segments, and
-- writers that reverse a CIGAR do not swap them, so a link's own overlap is believed before a `one_sided` entry.
WITH entries AS (
    SELECT DISTINCT unnest(string_split(paths.overlaps, ',')) AS entry FROM paths
)
SELECT
    entry,
    regexp_full_match(entry, '[-+]?[0-9]+J') AS jump,
    regexp_matches(entry, '[NS]') AS one_sided,
    if(jump, try_cast(entry[:-2] AS BIGINT), -cigar_to_length(entry)) AS shift
FROM entries
WHERE shift IS NOT NULL
