-- The read coverage of those in the list of segments that have one.
SELECT segment_id, coverage AS value FROM segment_coverage WHERE coverage >= 0 AND segment_id IN (SELECT unnest($segments))
