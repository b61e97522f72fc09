-- A record type in a message.
CREATE MACRO _record_title(record_type) AS
MAP {'S': 'a segment', 'E': 'an edge', 'G': 'a gap', 'O': 'a path', 'U': 'a set'}[record_type]
