-- The stretch of its contig that a path covers, for each that states a start. It counts from 0 and excludes its end,
-- however the path's name is written.
SELECT path_id, contig, start AS contig_start, try_cast(start::HUGEINT + length AS BIGINT) AS contig_end
FROM paths JOIN _path_starts USING (path_id) JOIN _path_lengths USING (path_id)
WHERE start IS NOT NULL
