-- A tag of type J.
CREATE MACRO _tag_json(tags, tag) AS try_cast(_tag_text(tags, tag) AS JSON)
