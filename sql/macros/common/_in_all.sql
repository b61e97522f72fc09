-- The end of a message about the first of `count` faults on one line.
CREATE MACRO _in_all(count, things) AS if(count > 1, format('; the line has {:,} such {}', count, things), '')
