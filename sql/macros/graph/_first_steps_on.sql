-- Of the steps on the segments of `source`: the first in each path, with the path's number of them as `in_path`, and the
-- first on each segment, up to 100,000 of those. Otherwise a lost segment would be reported once for every haplotype.
CREATE MACRO _first_steps_on(source) AS TABLE
SELECT unnest(_steps_on(list({segment_id: segment_id})), recursive := true) FROM query_table(source)
