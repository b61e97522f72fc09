-- A group in a message.
CREATE MACRO _group_title(record_type, name) AS
coalesce(if(record_type = 'O', 'path ', 'set ') || _quoted(name), if(record_type = 'O', 'the path', 'the set'))
