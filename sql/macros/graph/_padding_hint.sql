-- The end of a message about a name that starts or ends in a space; NULL for any other.
CREATE MACRO _padding_hint(name) AS CASE
    WHEN suffix(name, ' ') THEN '; the name ends in a space'
    WHEN prefix(name, ' ') THEN '; the name starts with a space'
END
