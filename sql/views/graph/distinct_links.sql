-- Each link once, as it is first written. `copies` counts the lines that give it or its complement.
WITH firsts AS (
    SELECT min(line) AS line, count(*) AS copies FROM _link_ends GROUP BY low_end, high_end
)
SELECT links.*, copies FROM links JOIN firsts USING (line)
