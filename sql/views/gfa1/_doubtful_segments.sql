-- For rules: the segments whose length or bases another rule has put in doubt. Nothing that rests on those is reported.
-- Cache: yes
SELECT DISTINCT segment_id
FROM segments
SEMI JOIN (
    SELECT line FROM _found_duplicate_segment
    UNION ALL SELECT line FROM _found_wrong_length
    UNION ALL SELECT line FROM _doubtful_sequences
) USING (line)
