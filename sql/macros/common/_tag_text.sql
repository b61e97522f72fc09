-- The value of the first tag called `tag`, or NULL.
CREATE MACRO _tag_text(tags, tag) AS nullif(regexp_extract(tags, '(?:^|\t)' || tag || ':[A-Za-z]:([^\t]*)', 1), '')
