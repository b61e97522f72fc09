-- Each mapping quality, and how many primary alignments have it. 255 stands for none.
SELECT mapq, count(*) FROM _ranked_alignments WHERE is_primary AND mapq BETWEEN 0 AND 254 GROUP BY mapq
