"""The AGP tokenizer against the reference parser, and on what spreadsheets write."""

import csv
import io
import random
import re

import pytest

import gfarrow
from tests.support import (
    ROOT,
    ROUNDS,
    findings,
    mutated,
    read_with,
    reference_agp,
    stored,
    tabbed,
    through_archive,
    with_lf,
    written,
)
from tests.support.random_agp import agp, random_assembly

CLEAN = (ROOT / "examples" / "scaffolds.agp").read_text()


def table(dataset):
    return [{name: value for name, value in row.items() if name[0] != "_"} for row in stored(dataset)["agp"]]


def random_file(rng):
    return tabbed(random_assembly(rng).text).encode()


@pytest.mark.parametrize("seed", range(10 * ROUNDS))
def test_threads_and_block_size_never_change_the_tables(seed, file):
    rng = random.Random(seed)
    data = random_file(rng)
    whole, cut = read_with(file(data), threads=1), read_with(file(data), block_size=rng.randint(1, 200))
    assert table(whole) == reference_agp.parse(data)
    assert stored(whole)["_verbatim"] == stored(whole)["_faults"] == []
    assert stored(cut) == stored(whole)
    assert written(cut) == data


def damaged(rng, file, alphabet, separator=b"\t"):
    """Some (bytes, path, dataset) that could be read."""
    found = []
    for _ in range(12):
        data = mutated(mutated(random_file(rng).replace(b"\t", separator), rng, alphabet), rng, alphabet)
        try:
            found.append((data, path := file(data), read_with(path, format="agp")))
        except gfarrow.GfarrowError:
            continue
    assert len(found) > 3
    return found


@pytest.mark.parametrize("seed", range(10 * ROUNDS))
def test_damaged_files_match_the_reference(seed, file):
    for data, _, dataset in damaged(random.Random(seed), file, b"\t\t\n;+-#019NUWe.\x00\x80\xff"):
        if not re.search(b'[ "]|\xc2\xa0', data) and not any(row["_separator"] for row in stored(dataset)["agp"]):
            assert table(dataset) == reference_agp.parse(with_lf(data)), data
        assert written(dataset) == with_lf(data)


@pytest.mark.parametrize("seed", range(8 * ROUNDS))
def test_damaged_files_of_any_dialect_are_judged_and_come_back_from_an_archive(seed, file, tmp_path):
    rng = random.Random(seed)
    found = damaged(rng, file, b'\t\n\r  ,;""#-09N\xff', [b"\t", b",", b";", b" "][seed % 4])
    for data, _, dataset in found:
        assert written(dataset) == with_lf(data)
    data, path, dataset = next(each for each in found if each[0].startswith(b"##agp-version"))
    assert stored(read_with(path, block_size=90)) == stored(dataset)
    assert through_archive(path, tmp_path) == with_lf(data)
    assert findings(gfarrow.read(tmp_path / "trip.parquet")) == findings(dataset)
    assert dataset.stats()["components"] + dataset.stats()["gaps"] == len(table(dataset))


def exported(delimiter, quoting=csv.QUOTE_MINIMAL, width=9):
    out = io.StringIO()
    rows = [line.split("\t") for line in CLEAN.splitlines()]
    csv.writer(out, delimiter=delimiter, quoting=quoting).writerows(row + [""] * (width - len(row)) for row in rows)
    return out.getvalue()


def in_rows(old, new):
    return "".join(line if line[0] == "#" else line.replace(old, new) for line in CLEAN.splitlines(keepends=True))


VARIANTS = {
    "crlf": (CLEAN.replace("\n", "\r\n"), None),
    "cr": (CLEAN.replace("\n", "\r"), None),
    "bom": (CLEAN.encode("utf-8-sig"), "text-encoding"),
    "utf-16": (CLEAN.replace("\n", "\r\n").encode("utf-16"), "text-encoding"),
    "quoted": (exported("\t", csv.QUOTE_ALL), "quoted-cell"),
    "one tab more": (exported("\t", width=10), "trailing-white-space"),
    "padded": (exported("\t", width=12), "padded-row"),
    "blank rows": (in_rows("+\n", "+\n\n\t\t\t\n,,,,,,,,\n"), "blank-line"),
    "header": ("object\tobject_beg\tobject_end\tpart\ttype\tid\tbeg\tend\tstrand\n" + CLEAN, "header-row"),
    "title": ("Scaffolds of build 2, as exported on 3 May 2024 for review\n" + CLEAN, "unreadable-row"),
    "commas": (exported(","), "wrong-separator"),
    "padded commas": (exported(",", width=12), "wrong-separator"),
    "semicolons": (exported(";"), "wrong-separator"),
    "bare semicolons": (CLEAN.replace("\t", ";"), "wrong-separator"),
    "spaces": (CLEAN.replace("\t", " "), "wrong-separator"),
    "aligned": (CLEAN.expandtabs(12), "wrong-separator"),
    "doubled tabs": (in_rows("\t", "\t\t"), "wrong-separator"),
    "padded cells": (in_rows("\t", " \t\u00a0"), "space-in-cell"),
    "comments": (in_rows("\n", "  # checked\n"), None),
}


@pytest.mark.filterwarnings("ignore::gfarrow.GfarrowWarning")
@pytest.mark.parametrize("name", VARIANTS)
def test_spreadsheet_files_give_the_clean_table(name, read):
    content, rule = VARIANTS[name]
    dataset = read(content if isinstance(content, bytes) else content.encode())
    assert [{**row, "line": 0} for row in table(dataset)] == [{**row, "line": 0} for row in table(read(CLEAN.encode()))]
    assert {found for _, found in findings(dataset)} == {rule} - {None}
    assert dataset.stats()["version"] == "2.1"


@pytest.mark.parametrize("separator", ",; ")
def test_a_file_with_another_separator_is_stored_once(separator, read):
    assert stored(read(CLEAN.replace("\t", separator).encode()))["_verbatim"] == []


@pytest.mark.parametrize("number", ["1,234", '"1,234"', "1.2E+06", "1.234", "1 234", "1234.0", "0x10", "9" * 19, "NA"])
@pytest.mark.parametrize("separator", "\t;")
def test_a_formatted_number_is_never_misread(number, separator, read):
    dataset = read(separator.join(["s", "1", number, "1", "W", "c", "1", "1234", "+\n"]).encode())
    assert [(row["object_end"], row["component_end"]) for row in table(dataset)] == [(None, 1234)]
    assert [row["rule"] for row in stored(dataset)["_faults"] if row["rule"] != "quoted-cell"] == ["invalid-number"]


@pytest.mark.parametrize("name", ["W", "S", "L", "H", "P", "U", ">x", "1"])
def test_any_object_name_is_recognised(name, read):
    assert read(agp(f"{name}: a 5 +, N 20 contig no na, b 7 -", header="")).format == "agp"
