-- Severity: error
-- Checks: A name has no space and does not start with * or =. That of a segment or path does not contain +, or -,
-- Why: Such names cannot be told from an absent value, or from two fields or two steps.
-- Fix: Rename it, and whatever refers to it.
-- Needs: _invalid_names
SELECT
    line,
    format('the {} name ''{}'' ', what, _quoted(name)) || CASE
        WHEN name[1] IN ('*', '=') THEN 'starts with ' || name[1]
        WHEN contains(name, ' ') THEN 'contains a space'
        ELSE 'contains a comma after + or -'
    END AS message
FROM _invalid_names
