-- Where a position on a component lies in the objects: one row for each use of that base. Positions count from 1.
-- The arguments are read where no table is in scope, so that the caller's columns keep their meaning.
-- Warn: _unliftable_rows
CREATE MACRO lift_to_object(component, component_position) AS TABLE
SELECT
    object,
    object_beg + if(_strand(orientation) < 0, component_end - _position, _position - component_beg) AS position,
    orientation,
    line
FROM (SELECT component, component_position) AS _arguments (_name, _position), agp
WHERE component_id = _name AND _position BETWEEN component_beg AND component_end
    AND _strand(orientation) IS NOT NULL AND least(object_beg, component_beg) > 0
    AND object_end - object_beg = component_end - component_beg
