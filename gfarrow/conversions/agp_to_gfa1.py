"""An AGP file as GFA 1.2: spans of components are segments, gaps are jumps, and objects are paths."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.arrays import arrow, concat, numpy, offsets_of, text_array, text_scalar
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.common.text_lines import fields, file_bytes
from gfarrow.sequences import building
from gfarrow.sequences.bases import TILE, Bases

OPTIONS = ("components",)


def plan(catalog: Catalog, options: Options) -> Plan:
    building.refuse_obstacles(catalog, building.LAYOUT)
    bases = None
    if options.components:
        components = building.attach_components(catalog, options.components)
        building.refuse_obstacles(catalog, *building.source_obstacles(catalog))
        if components.has_sequences:
            bases = building.component_bases(catalog, components)
            building.require_letters(catalog, bases, components, b".=")
    building.refuse_obstacles(catalog, "conversions/agp_to_gfa1/names")
    return Plan(catalog.row(_query("losses")), _lines(catalog, bases))


def _query(part: str) -> str:
    return sqlfiles.query(f"conversions/agp_to_gfa1/{part}")


def _lines(catalog: Catalog, bases: Bases | None) -> Iterator[Buffer]:
    yield b"H\tVN:Z:1.2\n"
    yield from (file_bytes(batch["text"]) for batch in catalog.relation("_comments").batches())
    for batch in catalog.spool(_query("segments")).batches():
        yield from _segments(pa.table(batch), bases)
    for part in ("connections", "paths"):
        yield from (file_bytes(batch["text"]) for batch in catalog.spool(_query(part)).batches())


def _segments(spans: pa.Table, bases: Bases | None) -> Iterator[Buffer]:
    starts = numpy(spans["component_beg"]) - 1
    lengths = numpy(spans["component_end"]) - starts
    found = np.zeros(len(spans), np.bool_)
    if bases:
        starts, found = starts + bases.places(spans["component_id"])[0], building.has_bases(spans, bases)
    sizes = lengths * found
    cuts = np.flatnonzero(np.diff(offsets_of(sizes)[:-1] // TILE, prepend=-1)).tolist()
    for some in (slice(*pair) for pair in pairwise([*cuts, len(spans)])):
        sequences: str | pa.Array = "*"
        if bases:
            cut = text_array(offsets_of(sizes[some]), bases.cut(starts[some] * found[some], sizes[some]))
            sequences = cut if found[some].all() else pc.if_else(arrow(found[some]), cut, text_scalar("*"))
        yield file_bytes(
            fields("S", spans["name"][some], sequences, concat("LN:i:", lengths[some]), spans["tag"][some])
        )
