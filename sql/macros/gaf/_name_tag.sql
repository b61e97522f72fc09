-- A name that cannot be a GFA2 id, as a tag; NULL if it cannot be that either.
CREATE MACRO _name_tag(name) AS CASE WHEN regexp_full_match(name, '[!-~]+') THEN 'nm:Z:' || name END
