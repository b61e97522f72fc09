-- The stable sequences of an rGFA graph, the reference's first.
SELECT stable_name FROM stable_intervals GROUP BY stable_name ORDER BY min(rank), stable_name
