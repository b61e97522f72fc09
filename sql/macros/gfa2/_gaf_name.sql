-- The name that an object had in GAF, where that could not be its GFA2 id.
CREATE MACRO _gaf_name(tags) AS nullif(regexp_extract(tags, '(?:^|\t)nm:Z:([!-~]+)(?:\t|$)', 1), '')
