-- Whether text is a number as a tag of type f has it.
CREATE MACRO _is_decimal(text) AS regexp_full_match(text, '[-+]?[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?')
