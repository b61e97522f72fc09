-- Each size of component in bases, and how many components have it.
-- Needs: links
WITH sizes AS (
    SELECT sum(length)::DOUBLE AS bases FROM components JOIN _defined_segments USING (segment_id) GROUP BY component
)
SELECT bases, count(*) FROM sizes WHERE bases IS NOT NULL GROUP BY bases
