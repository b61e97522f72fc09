-- The coverage by alignments of each in the list of segments.
SELECT segment_id, bases / length AS value
FROM _alignment_coverage
WHERE length > 0 AND segment_id IN (SELECT unnest($segments))
