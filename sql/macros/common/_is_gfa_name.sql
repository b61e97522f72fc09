-- Whether GFA1 allows a name, also in a path's list of steps.
CREATE MACRO _is_gfa_name(name) AS regexp_full_match(name, '[!-)+-<>-~][!-~]*') AND NOT regexp_matches(name, '[-+][,;]')
