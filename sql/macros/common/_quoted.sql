-- A name or value for a message, cut to a readable length.
CREATE MACRO _quoted(value) AS if(strlen(value) > 100, left(value, 80) || '...', value)
