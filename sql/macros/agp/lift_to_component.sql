-- Which base of which component lies at a position on an object; no row in a gap. Positions count from 1.
-- The arguments are read where no table is in scope, so that the caller's columns keep their meaning.
-- Warn: _unliftable_rows
CREATE MACRO lift_to_component(object_name, object_position) AS TABLE
SELECT
    component_id,
    component_beg + if(_strand(orientation) < 0, object_end - _position, _position - object_beg) AS position,
    orientation,
    line
FROM (SELECT object_name, object_position) AS _arguments (_name, _position), agp
WHERE object = _name AND _position BETWEEN object_beg AND object_end
    AND _strand(orientation) IS NOT NULL AND least(object_beg, component_beg) > 0
    AND object_end - object_beg = component_end - component_beg
