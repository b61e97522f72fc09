-- The sound components that may deserve a finding by themselves; the rules that need it look closer.
-- Cache: yes
WITH sound_components AS (
    SELECT
        line, object, component_id, component_beg, component_end, orientation, mode,
        singleton AND after_sound AND before_sound AS alone,
        mode IS NOT DISTINCT FROM 'unplaced' OR object ILIKE 'un%' AS unplaced,
        CASE WHEN component_id[1] BETWEEN 'A' AND 'Z' THEN
            regexp_full_match(component_id, '[A-Z]{1,6}_?[A-Z]*\d{5,}(\..*)?') AND NOT _is_accession(component_id)
        END AS near_accession
    FROM _agp_neighbours, _options
    WHERE sound AND NOT _gap
)
FROM sound_components
WHERE component_id = object OR orientation = '0' OR near_accession OR alone AND orientation != '+'
    OR (mode = 'chromosome' OR alone AND unplaced)
        AND (component_beg > 1 OR (SELECT count(*) > 0 FROM _component_lengths))
