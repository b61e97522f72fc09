-- A segment and its orientation for a message, as in s1+.
CREATE MACRO _oriented(name, reverse) AS _quoted(name) || if(reverse, '-', '+')
