-- The value of the first tag with this name and type, like 'ID:Z'; or NULL.
CREATE MACRO _tag_value(tags, opening) AS nullif(regexp_extract(tags, '(?:^|\t)' || opening || ':([^\t]*)', 1), '')
