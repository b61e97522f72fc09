-- An object in a message.
CREATE MACRO _label(kind, id, name) AS concat(kind, ' ', id, ' (' || name || ')')
