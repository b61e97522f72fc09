-- Each alignment that has stable intervals: their number, their bases and those of the shortest.
-- Cache: yes
SELECT
    alignment_id,
    count(*) AS intervals,
    try_cast(sum(stable_end - stable_start) AS BIGINT) AS bases,
    min(stable_end - stable_start) AS shortest
FROM alignment_steps
WHERE stable_start IS NOT NULL AND segment_id IS NULL
GROUP BY alignment_id
