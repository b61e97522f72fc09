-- The rows that NCBI would drop, each with the first rule that its ranges break, and the first that its words break.
-- The tokenizer has reported the malformed rows.
-- Cache: yes
WITH judged AS (
    SELECT
        _stored_agp.*,
        if(line >= version_line, version[1], NULL) AS major,
        NOT _malformed AND greatest(object_beg, object_end, part_number, component_beg, component_end, gap_length)
            > 4294967295 AS too_large,
        CASE
            WHEN _malformed THEN NULL
            WHEN object_end < object_beg THEN 'reversed-object-range'
            WHEN component_end < component_beg THEN 'reversed-component-range'
            WHEN object_end - object_beg + 1 != gap_length THEN 'gap-span-mismatch'
            WHEN object_end - object_beg != component_end - component_beg THEN 'component-span-mismatch'
        END AS range_fault,
        CASE
            WHEN _malformed THEN NULL
            WHEN component_type NOT IN ('W', 'N', 'U', 'A', 'D', 'F', 'G', 'O', 'P') THEN 'invalid-component-type'
            WHEN NOT _gap THEN CASE
                WHEN orientation NOT IN ('+', '-', '?', '0', 'na') OR orientation = '?' AND major = '1'
                    THEN 'invalid-orientation'
            END
            WHEN gap_type = 'scaffold' AND major = '1' THEN 'invalid-gap-type'
            ELSE coalesce(
                _gap_fault(gap_type, linkage),
                CASE
                    WHEN major = '2' AND (linkage = 'yes' OR gap_type = 'fragment')
                        AND NOT _is_evidence(linkage_evidence) THEN 'invalid-evidence'
                END
            )
        END AS word_fault
    FROM _stored_agp, _version
)
FROM judged
WHERE _malformed OR too_large OR range_fault IS NOT NULL OR word_fault IS NOT NULL
