-- Severity: error
-- Checks: No assembly is a member of itself, directly or through others.
-- Why: Such an assembly cannot be built, nor written after its members.
-- Fix: Correct the member's id.
-- Needs: layouts
SELECT
    min(line) AS line,
    format(
        'contig {} contains itself{}', arg_min(contig_id, _object),
        if(count(*) > 1, format(', in a cycle of {} assemblies', count(*)), '')
    ) AS message
FROM _assembly_nesting JOIN _contigs USING (contig_id)
WHERE cycle IS NOT NULL
GROUP BY cycle
