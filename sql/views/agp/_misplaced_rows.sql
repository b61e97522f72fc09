-- The rows whose coordinates do not say which base lies where.
SELECT
    line,
    CASE
        WHEN object_end < object_beg OR component_end < component_beg THEN 'a range ends before it starts'
        WHEN object_end - object_beg + 1 != span THEN format(
            'the range on {} has {} bases, but the {} has {}',
            object, object_end - object_beg + 1, if(_gap, 'gap', 'span'), span
        )
        WHEN resumes THEN format('object {} already has rows further up', object)
        ELSE format('the row starts at {} of {}, not at {}', object_beg, object, expected_beg)
    END AS message
FROM (SELECT *, coalesce(gap_length, component_end - component_beg + 1) AS span FROM _agp_rows)
WHERE object IS NOT NULL AND least(object_beg, object_end, component_beg, component_end, gap_length) > 0 AND (
    object_end < object_beg OR object_end - object_beg + 1 != span OR resumes OR object_beg != expected_beg
)
