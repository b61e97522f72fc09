-- The segments that are named by an S line that could not be read, or by a Q line of sqz.
WITH names AS (
    SELECT regexp_extract(text, '^\W*[SQ]\s+(\S+)', 1) AS name FROM other_lines SEMI JOIN _faults USING (line)
)
SELECT segment_id FROM _undefined_names SEMI JOIN names USING (name)
UNION ALL
SELECT name::INTEGER FROM names WHERE name = try_cast(name AS INTEGER)::VARCHAR AND name NOT LIKE '-%'
