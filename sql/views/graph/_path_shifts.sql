-- Each distinct entry in the paths' overlaps: whether it is a jump's, and its shift, if it states one.
WITH entries AS (
    SELECT DISTINCT unnest(string_split(paths.overlaps, ',')) AS entry FROM paths
)
SELECT
    entry,
    regexp_full_match(entry, '[-+]?[0-9]+J') AS jump,
    if(jump, try_cast(entry[:-2] AS BIGINT), -cigar_to_length(entry)) AS shift
FROM entries
