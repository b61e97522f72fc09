-- As _first_steps_on, for the steps that end one of the pairs in `source`, which has the columns of _step_pairs.
CREATE MACRO _first_steps_across(source) AS TABLE
SELECT unnest(_steps_across(list({low_end: low_end, high_end: high_end, jump: jump})), recursive := true)
FROM query_table(source)
