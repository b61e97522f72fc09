-- Severity: error
-- Checks: A relation's items can all hold at once.
-- Why: Every layout would break a constraint that uses it.
-- Fix: Remove one of the items, or correct its range.
-- Needs: relation_items
WITH limits AS (
    SELECT
        _object, if(item = 'offset', 'Aoffset', item) AS measure, max(minimum) AS low, min(maximum) AS high,
        count(maximum) AS n
    FROM _stored_relation_items
    GROUP BY _object, measure, a_anchor, b_anchor
),
asked AS (
    SELECT
        _object,
        list(measure) AS measures,
        list(measure) FILTER (low > 0) AS positive,
        min(measure) FILTER (measure IN ('overlap', 'reversed', 'proper', 'contains', 'Aoffset', 'Boffset'))
            AS touching,
        min(CASE
            WHEN low > high AND n = 1 THEN format('no {} is at least {} and at most {}', measure, low, high)
            WHEN low > high THEN format('its ranges for {} have nothing in common', measure)
            WHEN high < if(measure = 'overlap', 1, 0) THEN format('no {} is at most {}', measure, high)
        END) AS empty_range
    FROM limits
    GROUP BY _object
),
contradictions AS (
    SELECT
        _object,
        CASE
            WHEN measures @> ['same', 'opposite'] THEN 'it has both same and opposite'
            WHEN measures @> ['no_overlap'] AND touching IS NOT NULL THEN 'it has both no_overlap and ' || touching
            WHEN measures @> ['proper', 'contains'] THEN 'it has both proper and contains'
            WHEN empty_range IS NOT NULL THEN empty_range
            WHEN measures @> ['contains'] AND positive @> ['Boffset'] THEN 'a contained fragment has no offset'
            WHEN measures @> ['same'] AND positive @> ['Aoffset', 'Boffset']
                THEN 'of two fragments in the same orientation only one has an offset'
        END AS reason
    FROM asked
    WHERE reason IS NOT NULL
)
SELECT line, relation_id, format('{} can never hold: {}', _label('relation', relation_id, name), reason) AS message
FROM _stored_relations JOIN contradictions USING (_object)
