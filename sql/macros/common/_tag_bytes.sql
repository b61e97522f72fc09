-- A tag of type H.
CREATE MACRO _tag_bytes(tags, tag) AS unhex(nullif(regexp_extract(_tag_text(tags, tag), '^(?:[0-9A-Fa-f]{2})+$'), ''))
