-- The id of a name that is its own id, else NULL.
CREATE MACRO _numeric_id(name) AS if(regexp_full_match(name, '0|[1-9][0-9]*'), try_cast(name AS INTEGER), NULL)
