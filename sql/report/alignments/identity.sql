-- Each identity in whole thousandths, and how many primary alignments have it.
SELECT floor(1000 * matches::DOUBLE / block_length)::BIGINT AS identity, count(*)
FROM _ranked_alignments
WHERE is_primary AND block_length > 0 AND matches BETWEEN 0 AND block_length
GROUP BY identity
