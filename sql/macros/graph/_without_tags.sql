-- `tags` without all that match the pattern `opening`, like 'g[no]'; NULL if none is left.
CREATE MACRO _without_tags(tags, opening) AS
nullif(regexp_replace(chr(9) || tags, '\t' || opening || ':[^\t]*', '', 'g')[2:], '')
