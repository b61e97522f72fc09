-- Severity: error
-- Checks: A relation's items can all hold at once.
-- Why: Every layout would break a constraint that uses it.
-- Fix: Remove one of the items, or correct its range.
-- Needs: relation_items
SELECT line, format('{} can never hold: {}', _label('relation', relation_id, name), reason) AS message
FROM _stored_relations JOIN _contradictions USING (_object)
