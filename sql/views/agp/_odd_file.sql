-- One row of facts about the whole file if any of them may deserve a finding, else none.
-- Cache: yes
WITH totals AS (
    SELECT
        bool_or(_gap) AS has_gaps,
        bool_and(NOT _gap AND object_beg = 1 AND component_beg = 1) AS all_from_one,
        bool_or(_malformed) OR (SELECT unreadable > 0 FROM _file) AS malformed,
        count(_separator) + count(extra) > 0 AS not_nine_tabbed_columns
    FROM _stored_agp
)
FROM totals, _file
WHERE NOT has_gaps OR not_nine_tabbed_columns OR byte_order_mark OR encoding != 'utf-8' OR NOT final_newline
