-- The item that a path lists between two segments to take the jump, where it would otherwise take a link.
SELECT from_id, from_reverse, to_id, to_reverse, name || if(reverse, '-', '+') AS item
FROM _jump_passages JOIN _staged_names USING (line)
WHERE linked
ORDER BY line, reverse
