-- The columns of a row's dashes, from the number of bases before each: [2, 0, 2] gives [1, 4, 5], as in -ac--g.
CREATE MACRO _dash_columns(bases_before) AS list_transform(list_sort(bases_before), lambda bases, n: bases + n)
