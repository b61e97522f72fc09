-- A list as indented lines of twenty, each after a line break.
CREATE MACRO _word_lines(words, indent) AS coalesce(
    list_aggregate(
        list_transform(words, lambda _word, _n: if(_n % 20 = 1, chr(10) || repeat(' ', indent), ' ') || _word),
        'string_agg', ''
    ),
    ''
)
