-- Severity: error
-- Checks: With sequences in --objects and --components, each row builds the bases that its object has there, in either
--   case. A gap builds Ns. An object of the wrong length is not compared.
-- Why: The two files describe different assemblies; often an orientation is wrong.
-- Fix: Build the sequences again from the AGP file, or correct the row.
-- NCBI: -comp
-- Needs: _different_bases
SELECT
    line,
    format(
        '{} of the {} bases of {} differ from the sequence of {}, the first at {}',
        different, object_end - object_beg + 1, coalesce(component_id, 'the gap'), object, first_different
    ) AS message
FROM _different_bases JOIN agp USING (line)
