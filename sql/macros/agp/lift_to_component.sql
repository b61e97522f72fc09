-- Which base of which component lies at a position on an object; no row in a gap. Positions count from 1.
CREATE MACRO lift_to_component(object_name, object_position) AS TABLE
SELECT
    _id AS component_id,
    _at + if(_orientation = '-', _end - object_position, object_position - _beg) AS position,
    _orientation AS orientation,
    _line AS line
FROM (
    -- Renamed, so that the caller's own columns keep their meaning.
    SELECT line, component_id, component_beg, object, object_beg, object_end, orientation
    FROM agp
    WHERE object_end - object_beg = component_end - component_beg
) AS _placed (_line, _id, _at, _object, _beg, _end, _orientation)
WHERE _object = object_name AND object_position BETWEEN _beg AND _end
