-- A quality or a score, without the `.0` of a whole number.
CREATE MACRO _number_text(x) AS CASE WHEN x % 1 = 0 AND abs(x) < 1e15 THEN x::BIGINT::VARCHAR ELSE x::VARCHAR END
