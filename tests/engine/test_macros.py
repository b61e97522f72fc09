"""No public macro takes its caller's column for one of its own.

DuckDB pastes a macro's arguments into its body. So a table macro reads them only in a first subquery that has no
table, and in a scalar macro the parameter of a lambda starts with `_`.
"""

import re

import pytest

import gfarrow
from gfarrow.engine import sqlfiles
from tests.support import ROOT, rows

# An example file, and arguments that give a result there.
CALLS = {
    "cigar_complement": ("tiny.gfa", "'3M1I2D'"),
    "cigar_from_length": ("tiny.gfa", "'3M1I2D'"),
    "cigar_to_length": ("tiny.gfa", "'3M1I2D'"),
    "reverse_complement": ("tiny.gfa", "'AAC'"),
    "lift_to_component": ("scaffolds.agp", "(SELECT min(object) FROM agp)", "2"),
    "lift_to_object": ("scaffolds.agp", "(SELECT min(component_id) FROM agp)", "(SELECT max(component_beg) FROM agp)"),
}
MACROS = {path.stem: sqlfiles.SqlFile.read(path).body for path in (sqlfiles.ROOT / "macros").glob("*/*.sql")}


def words_of(macro):
    """Those of its body, and of the macros that it calls."""
    words = set(re.findall(r"\b[a-z_]\w*", re.sub(r"--.*|'[^']*'", "", MACROS[macro])))
    return words.union(*(words_of(other) for other in words & MACROS.keys() - {macro}))


# Their argument is a constant that goes to a kernel, and never a column.
KERNEL_CALLS = {name for name, body in MACROS.items() if re.search(r"AS TABLE\s+FROM query_table\(_\w+\(", body)}


@pytest.mark.parametrize("macro", sorted(name for name in MACROS.keys() - KERNEL_CALLS if not name.startswith("_")))
def test_any_column_name_gives_the_same_result(macro):
    example, *arguments = CALLS[macro]
    dataset = gfarrow.read(ROOT / "examples" / example)
    values = [
        f"'{value}'" if isinstance(value, str) else value
        for value in rows(dataset, f"SELECT {', '.join(arguments)}")[0]
    ]
    is_table = re.search(r"\bAS\s+TABLE\b", MACROS[macro])
    words = words_of(macro)
    tables = sorted(words & set(dataset.table_names))
    columns = {column for table in tables for column in dataset.sql(f"FROM {table}").columns}
    names = sorted(word for word in (words | columns) - MACROS.keys() if not word.startswith("_"))

    def call(columns, alias="caller", qualified=False):
        row = ", ".join(f'{value} AS "{column}"' for value, column in zip(values, columns, strict=True))
        passed = ", ".join(f'{alias}."{column}"' if qualified else f'"{column}"' for column in columns)
        if is_table:
            return rows(dataset, f"SELECT result.* FROM (SELECT {row}) AS {alias}, {macro}({passed}) AS result")
        return rows(dataset, f"SELECT {macro}({passed}) FROM (SELECT {row}) AS {alias}")

    expected = call([f"neutral{n}" for n in range(len(values))])
    assert expected and expected != [(None,)]
    for start in range(len(names)):
        chosen = (names * 2)[start : start + len(values)]
        assert call(chosen) == expected, chosen
    for table in tables:
        assert call(sorted(columns)[: len(values)], table, qualified=True) == expected, table


def test_a_table_macro_ignores_the_caller_s_table_of_the_same_name(read):
    agp = read("s 1 5 1 W c 1 5 +")
    assert rows(agp, "WITH agp AS (SELECT 2 AS at) SELECT position FROM agp, lift_to_object('c', agp.at)") == [(2,)]
