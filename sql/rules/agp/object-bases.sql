-- Severity: error
-- Checks: With sequences in --objects, an object has Ns where it has a gap. With sequences in --components too, it has
--   the bases of each component, in either case. An object of the wrong length is not compared.
-- Why: The two files describe different assemblies; often an orientation is wrong.
-- Fix: Build the sequences again from the AGP file, or correct the row.
-- NCBI: -comp
-- Needs: _compared_rows
SELECT
    line,
    format(
        '{} of the {} bases of {} differ from the sequence of {}, the first at {}',
        different, object_end - object_beg + 1, coalesce(component_id, 'the gap'), object, first_different
    ) AS message
FROM _compared_rows JOIN agp USING (line)
WHERE different > 0
