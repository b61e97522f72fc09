-- `tags` with an edge's or gap's identifier as an ID tag, unless they have one.
CREATE MACRO _with_id_tag(tags, name) AS
if(name IS NULL OR _tag_text(tags, 'ID') IS NOT NULL, tags, _joined_tags('ID:Z:' || name, tags))
