-- Where a position on a component lies in the objects: one row for each use of that base. Positions count from 1.
CREATE MACRO lift_to_object(component, component_position) AS TABLE
SELECT
    _object AS object,
    _at + if(_orientation = '-', _end - component_position, component_position - _beg) AS position,
    _orientation AS orientation,
    _line AS line
FROM (
    -- Renamed, so that the caller's own columns keep their meaning.
    SELECT line, object, object_beg, component_id, component_beg, component_end, orientation
    FROM agp
    WHERE object_end - object_beg = component_end - component_beg
) AS _placed (_line, _object, _at, _id, _beg, _end, _orientation)
WHERE _id = component AND component_position BETWEEN _beg AND _end
