-- The components through which no position is lifted.
SELECT
    line,
    format(
        'no position is lifted through this row, since {}',
        if(
            _strand(orientation) IS NULL,
            format('its orientation is ''{}''', _excerpt(coalesce(orientation, ''))),
            'its ranges are not two of one length, counted from 1'
        )
    ) AS message
FROM _stored_agp
WHERE NOT _gap AND (
    _strand(orientation) IS NOT NULL AND least(object_beg, component_beg) > 0 AND object_end >= object_beg
    AND object_end - object_beg = component_end - component_beg
) IS NOT TRUE
