-- Whether a tag is there and holds a finite number. The cheap search spares most rows the pattern.
CREATE MACRO _has_number(tags, tag) AS CASE WHEN contains(tags, tag || ':') THEN isfinite(_tag_float(tags, tag)) END
