"""Finds the FASTA files that go with an AGP file, and tells from their names what they hold."""

import os
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import numpy
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.catalog import Catalog
from gfarrow.io.compression import split_extension
from gfarrow.io.sources import printable_path
from gfarrow.io.urls import is_url
from gfarrow.reporting import queries
from gfarrow.reporting.inputs import FASTA, Input, text_size
from gfarrow.reporting.labels import unnamed
from gfarrow.sequences.named import NamedSequences

ROLES = ("objects", "components")
# Not any word: `asm.hap2.fa` is another assembly than `asm.agp`, though its scaffolds have the same names.
_ROLE_WORD = re.compile(
    r"(?i)[._-](objects?|obj|scaffolds?|scaf{1,2}s?|chromosomes?|chr|components?|comp|contigs?|ctgs?)\Z"
)


class Pairing(NamedTuple):
    files: dict[str, str]
    """The path of the FASTA file for each role that has one."""
    notes: list[str]
    """Why the other files are not used."""


def with_fasta_files(inputs: Sequence[Input]) -> list[Input]:
    """The inputs, those that may be AGP with the FASTA files of their stem. Each folder is listed once."""
    by_stem = cache(_fasta_files_by_stem)

    def completed(one: Input) -> Input:
        folder, name = os.path.split(one.path)
        if one.size is None or is_url(one.path) or split_extension(name)[0] not in (".agp", ".parquet"):
            return one
        stem = _stem(name)
        if split_extension(stem)[0] in (".agp", *FASTA):  # x.agp.parquet, x.fa.agp
            stem = _stem(stem)
        files = tuple(by_stem(folder).get(stem, ()))
        return replace(one, fasta_files=files, size=one.size + sum(map(text_size, files)))

    return [completed(one) for one in inputs]


def _stem(name: str) -> str:
    """`a.b.fa.gz` -> `a.b`."""
    return Path(Path(name).stem if split_extension(name)[1] else name).stem


def _fasta_files_by_stem(folder: str) -> dict[str, list[str]]:
    """`x.contigs.fa` is under `x.contigs`, and under `x` too unless there is an `x.contigs.agp`."""
    try:
        names = sorted(os.listdir(folder))
    except OSError:
        return {}
    agp_stems = {_stem(name) for name in names if split_extension(name)[0] == ".agp"}
    found = defaultdict(list)
    for name in names:
        if split_extension(name)[0] in FASTA and os.path.isfile(path := os.path.join(folder, name)):
            stem = _stem(name)
            for key in {stem, stem if stem in agp_stems else _ROLE_WORD.sub("", stem)}:
                found[key].append(path)
    return found


def pairing(catalog: Catalog, paths: Sequence[str]) -> Pairing:
    """For each role, the file that fits it best."""
    expected = {role: queries.table(catalog, f"pairing/{role}") for role in ROLES}
    wanted = pa.concat_tables(expected.values())["name"]
    fitting: list[tuple[float, str, str]] = []
    reasons = {}
    for path in paths:
        try:
            records = NamedSequences.read(path, wanted, catalog.settings)
        except GfarrowError as error:
            reasons[path] = unnamed(str(error), printable_path(path))
            continue
        fits = {role: _fit(records, table) for role, table in expected.items()}
        role = max(ROLES, key=fits.__getitem__)
        if fits[role]:
            fitting.append((fits[role], role, path))
        else:
            reasons[path] = _mismatch(records, expected)
    files: dict[str, str] = {}
    for _, role, path in sorted(fitting, key=lambda one: -one[0]):
        if files.setdefault(role, path) != path:
            reasons[path] = f"{file_name(files[role])} already gives the {role}"
    return Pairing(files, [f"not checked against {file_name(path)}: {why}" for path, why in reasons.items()])


def file_name(path: str) -> str:
    return printable_path(os.path.basename(path))


def _fit(records: NamedSequences, expected: pa.Table) -> float:
    """From 0, if under half of the shorter list of names is in the other, to 2, if all names and lengths agree.

    Lengths count because a second round of scaffolding often names its objects like its components.
    """
    rows = records.rows_of(expected["name"])
    shared = int(np.count_nonzero(rows >= 0))
    if not shared or 2 * shared < min(len(records.names), len(expected)):
        return 0
    lengths = numpy(records.lengths.fill_null(-1))[rows[rows >= 0]]
    equal = int(np.count_nonzero(lengths == numpy(expected["length"])[rows >= 0]))
    return (shared + equal) / (len(records.names) + len(expected) - shared)


def _mismatch(records: NamedSequences, expected: dict[str, pa.Table]) -> str:
    def example(names: pa.Array | pa.ChunkedArray) -> str:
        return f"such as {names[0].as_py()[:60]!r}" if len(names) else "none"

    objects, components = (example(expected[role]["name"]) for role in ROLES)
    return f"its names ({example(records.names)}) fit neither the objects ({objects}) nor the components ({components})"
