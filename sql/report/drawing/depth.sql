-- How many haplotypes pass through each in the list of segments.
SELECT segment_id, haplotypes AS value FROM segment_depth WHERE segment_id IN (SELECT unnest($segments))
