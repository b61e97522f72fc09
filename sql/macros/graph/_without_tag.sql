-- `tags` without the first that matches the pattern `opening`, like 'ID:Z'; NULL if none is left.
CREATE MACRO _without_tag(tags, opening) AS
nullif(regexp_replace(chr(9) || tags, '\t' || opening || ':[^\t]*', '')[2:], '')
