-- Severity: error
-- Checks: A quality list has one number for each base of its contig's sequence, or one for each base and dash.
-- Why: The numbers cannot be matched with the bases.
-- Fix: Write the list again from the source of the sequence.
-- Needs: qualities
SELECT
    line,
    format(
        '{} has {}, but {} quality numbers', label, if(has_sequence, bases || ' bases', 'no sequence'), len(numbers)
    ) AS message
FROM qualities JOIN _valid_contigs USING (contig_id)
WHERE NOT has_sequence OR len(numbers) NOT IN (bases, width)
