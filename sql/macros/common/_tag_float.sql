-- A tag of type f, or of f on some lines and i on others.
CREATE MACRO _tag_float(tags, tag) AS _real_number(_tag_text(tags, tag))
