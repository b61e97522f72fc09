-- Whether a name is one that GFA2 allows and GFA1 forbids.
CREATE MACRO _is_not_for_gfa1(name) AS coalesce(regexp_matches(name, '^[*=]|[-+],'), false)
