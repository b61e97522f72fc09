-- The segments of an rGFA graph on the stable sequence $name, and whether each reaches into the range.
SELECT segment_id, stable_start < $end AND stable_end > $start AS inside FROM stable_intervals WHERE stable_name = $name
