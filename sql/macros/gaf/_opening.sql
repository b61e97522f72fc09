-- A marker, with its type if it has one.
CREATE MACRO _opening(marker, type) AS concat('<', marker, '(' || type || ')', '>')
