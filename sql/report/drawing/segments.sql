-- The segments of the components that are drawn, which are those in the list.
SELECT segment_id, component, left(name, 60) AS name, length
FROM components JOIN _defined_segments USING (segment_id)
WHERE component IN (SELECT unnest($components))
ORDER BY line
