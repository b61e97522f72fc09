import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import gfarrow
from gfarrow import GfarrowError
from tests.support import ROOT, tabbed, written
from tests.support.edits import checked_text

SEGMENTS = {"name": ["a", "b"], "sequence": ["ACGT", None], "length": [None, 7], "tag_DP": [1.5, None]}
LINKS = {"from_name": ["a"], "to_name": ["b"], "to_reverse": [True], "overlap": ["0M"]}
STEPS = {"path_name": ["p", "p"], "segment_name": ["a", "b"], "reverse": [False, True]}


@pytest.mark.parametrize("frame", [pa.table, pl.DataFrame, pl.LazyFrame, pd.DataFrame, dict])
def test_names_suffice(frame, tmp_path):
    dataset = gfarrow.from_tables("gfa1", steps=frame(STEPS), links=frame(LINKS), segments=frame(SEGMENTS))
    assert checked_text(dataset, tmp_path).decode() == tabbed("""
        H VN:Z:1.0
        S a ACGT DP:f:1.5
        S b * LN:i:7
        L a + b - 0M
        P p a+,b- *
    """)


def test_an_agp_is_numbered(tmp_path):
    rows = pd.DataFrame(
        [
            {"object": "x", "component_id": "a", "component_end": 10},
            {"object": "y", "component_id": "c", "component_beg": 3, "component_end": 4, "orientation": "-"},
            {"object": "x", "gap_length": 20, "linkage_evidence": "map;paired-ends"},
            {"object": "x", "component_id": "b", "component_end": 5},
        ]
    )
    assert checked_text(gfarrow.from_tables("agp", agp=rows), tmp_path).decode() == tabbed("""
        ##agp-version 2.1
        x 1 10 1 W a 1 10 +
        x 11 30 2 N 20 scaffold yes map;paired-ends
        x 31 35 3 W b 1 5 +
        y 1 2 1 W c 3 4 -
    """)


@pytest.mark.parametrize(
    ("name", "tables"),
    [
        ("tiny.gfa", "headers other_lines segments links paths steps"),
        ("unitigs.gfa", "headers other_lines segments links containments jumps paths steps"),
        ("scaffolds.agp", "agp other_lines"),
        ("contigs.fa", "sequences"),
    ],
)
def test_a_file_s_own_tables_give_its_lines(name, tables):
    dataset = gfarrow.read(ROOT / "examples" / name)
    made = gfarrow.from_tables(dataset.format, **{table: dataset.table(table) for table in tables.split()})
    assert sorted(written(made).splitlines()) == sorted(written(dataset).splitlines())


def test_ids_are_those_of_the_given_tables(read):
    dataset = read("S a A\nS b C\nS c G\nP p a+ *\nP q c-,b+ *\n")
    segments = dataset.polars("segments").filter(pl.col("name") != "a").with_columns(name=pl.col("name") + "2")
    paths, steps = (dataset.polars(name).filter(pl.col("path_id") == 1) for name in ("paths", "steps"))
    made = gfarrow.from_tables("gfa1", segments=segments, paths=paths, steps=steps)
    assert written(made).decode() == tabbed("H VN:Z:1.0\nS b2 C\nS c2 G\nP q c2-,b2+ *")


@pytest.mark.parametrize(
    ("format", "tables", "message"),
    [
        ("gfa1", {"segments": {"sequence": ["A"]}}, "the table segments: name is missing"),
        ("gfa1", {"segments": {"name": ["a"], "sequnce": ["A"]}}, "did you mean sequence"),
        ("gfa1", {"segmnts": SEGMENTS}, "did you mean segments"),
        ("gfa1", {"segments": SEGMENTS, "links": LINKS | {"to_name": ["z"]}}, "links: no segment has the name 'z'"),
        ("gfa1", {"segments": SEGMENTS, "steps": STEPS | {"segment_name": ["a", "9"]}}, "has the name '9'"),
        ("gfa1", {"segments": SEGMENTS, "paths": {"name": ["q"]}, "steps": STEPS}, "has the name 'p'"),
        ("gfa1", {"segments": SEGMENTS, "steps": {"path_name": ["p"]}}, "segment_name"),
        ("gfa1", {"segments": 5}, "not a table"),
        ("gfa1", {}, "needs a table"),
        ("agp", {"agp": {"object": ["x"], "component_id": ["a"]}}, "component_end is missing"),
        ("bam", {}, "not 'bam'"),
    ],
)
def test_mistakes(format, tables, message):
    with pytest.raises(GfarrowError, match=message):
        gfarrow.from_tables(format, **tables)
