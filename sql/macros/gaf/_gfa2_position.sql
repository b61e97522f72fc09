-- A GFA2 position, with `$` at the end of its sequence.
CREATE MACRO _gfa2_position(place, length) AS concat(place, if(place = length, '$', ''))
