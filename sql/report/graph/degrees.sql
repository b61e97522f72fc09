-- Each degree, and how many segments have it. The few hubs are taken together, at 20.
-- Needs: links
SELECT least(degree, 20), count(*) FROM segment_degrees GROUP BY ALL
