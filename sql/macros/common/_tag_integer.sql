-- A tag of type i.
CREATE MACRO _tag_integer(tags, tag) AS _whole_number(_tag_text(tags, tag))
