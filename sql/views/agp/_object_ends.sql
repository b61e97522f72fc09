-- Each object name with its first and last line, and its length if its last row is sound.
-- Cache: yes
SELECT
    object,
    min(line) AS first_line,
    max(line) AS last_line,
    arg_max_null(if(sound AND before_sound, object_end, NULL), line) AS length,
    bool_or(sound) AS sound
FROM _agp_neighbours
GROUP BY object
