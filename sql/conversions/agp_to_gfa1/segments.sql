-- One row for each distinct span. The tag has what the name does not: `ag:Z:TYPE COMPONENT BEG`.
SELECT
    name,
    component_id,
    component_beg,
    component_end,
    CASE WHEN name != component_id OR component_type != 'W' THEN
        format('ag:Z:{} {} {}', component_type, component_id, component_beg)
    END AS tag
FROM _graph_steps
QUALIFY line = min(line) OVER (PARTITION BY name)
ORDER BY line
