-- Two runs of tags as one. Either may be NULL.
CREATE MACRO _joined_tags(first, second) AS coalesce(first || chr(9) || second, first, second)
