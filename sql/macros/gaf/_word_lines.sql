-- A list as indented lines of twenty, each after a line break.
CREATE MACRO _word_lines(words, indent) AS coalesce(
    list_aggregate(
        list_transform(words, lambda word, n: if(n % 20 = 1, chr(10) || repeat(' ', indent), ' ') || word),
        'string_agg', ''
    ),
    ''
)
