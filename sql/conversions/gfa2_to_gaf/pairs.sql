-- The edges and fragments that GAF has ranges for: not empty, and longer than one base if they are to be reversed.
-- A fragment must be whole. `cigar` is NULL unless the alignment is one that fits the ranges.
WITH written AS (
    SELECT
        line, true AS is_edge, from_name AS a_name, from_begin AS a_begin, from_end AS a_end, from_reverse AS a_reverse,
        to_name AS b_name, to_begin AS b_begin, to_end AS b_end, to_reverse AS b_reverse, alignment,
        coalesce(name, _gaf_name(tags)) AS name
    FROM edges
    UNION ALL
    SELECT
        line, false, segment_name, segment_begin, segment_end, false,
        external_name, external_begin, external_end, external_reverse, alignment, NULL
    FROM fragments
),
placed AS (
    SELECT
        written.*, a.contig_id AS a_id, b.contig_id AS b_id, a.has_sequence, b.bases,
        a_end - a_begin AS a_size, b_end - b_begin AS b_size,
        -- Turning both sides round gives the same alignment.
        is_edge AND ((a_size = 1 AND a_reverse) OR (b_size = 1 AND b_reverse)) AS turned,
        CASE
            -- Each dash is listed, so a run of a million or more is left out.
            WHEN _is_cigar(alignment) AND NOT regexp_matches(alignment, '[NSH]|[0-9]{7}[IDP]')
                AND cigar_from_length(alignment) = a_size AND cigar_to_length(alignment) = b_size THEN alignment
        END AS cigar
    FROM written JOIN _parts AS a ON a.segment = a_name JOIN _parts AS b ON b.segment = b_name
    WHERE 0 <= a_begin AND a_begin < a_end AND a_end <= a.bases AND NOT a.is_external
        AND 0 <= b_begin AND b_begin < b_end AND b_end <= b.bases AND NOT (is_edge AND b.is_external)
)
SELECT line, is_edge, name, a_id, a_begin, a_end, a_reverse, b_id, b_begin, b_end, b_reverse, turned, alignment, cigar
FROM placed
WHERE CASE
    WHEN is_edge THEN NOT (a_size = 1 AND a_reverse != turned) AND NOT (b_size = 1 AND b_reverse != turned)
    ELSE b_size = bases AND a_id != b_id AND (a_size > 1 OR NOT b_reverse) AND CASE
        WHEN cigar IS NULL THEN a_size = b_size
        -- Without a consensus, a contig has no columns but its bases.
        ELSE has_sequence OR NOT regexp_matches(cigar, '[IP]')
    END
END
