-- Each object name with its first and last line, and its length if its last row is valid and no dropped line follows.
-- Cache: yes
SELECT
    agp.object,
    min(line) AS first_line,
    max(line) AS last_line,
    arg_max_null(if(before_valid, valid.object_end, NULL), line) AS length,
    count(valid.object) AS valid_rows
FROM agp LEFT JOIN _valid_rows AS valid USING (line)
GROUP BY agp.object
