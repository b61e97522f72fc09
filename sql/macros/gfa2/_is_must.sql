-- Whether a gap was a GAF constraint that must hold.
CREATE MACRO _is_must(tags) AS regexp_matches(tags, '(?:^|\t)st:Z:must(?:\t|$)')
