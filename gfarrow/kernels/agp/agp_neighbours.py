"""Each AGP row beside the one before it, and what the rules must know of the rows around it.

A row is sound unless NCBI would drop it. The rules compare only sound rows, so that one slip gives one finding.
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.agp import agp_rows

_PREVIOUS = ("line", "object", "object_end", "part_number", "gap_type", "linkage")
_FLAGS = (
    "sound",
    "opens",  # the first of its object's sound rows
    "closes",  # the last of them
    "after_sound",  # no dropped row or unreadable line comes just before it
    "before_sound",
    "singleton",  # its scaffold has one component
    "linked",  # a sound component precedes it in its scaffold, or a sound row follows it there directly
    "only_gaps",  # its object has nothing but sound gaps
)
SCHEMA = pa.schema(
    [
        *agp_rows.SCHEMA,
        *(agp_rows.SCHEMA.field(name).with_name(f"previous_{name}") for name in _PREVIOUS),
        *(pa.field(name, pa.bool_()) for name in _FLAGS),
    ]
)


def compute(catalog: Catalog) -> pa.Table:
    rows = catalog.relation("_agp_rows").table()
    lines, gap = numpy(rows["line"]), numpy(rows["_gap"])
    sound = np.ones(len(lines), np.bool_)
    sound[np.searchsorted(lines, numpy(catalog.relation("_refused").table("line")["line"]))] = False

    opens, closes = np.zeros_like(sound), np.zeros_like(sound)
    opens[sound] = agp_rows.opens_run(rows["object"] if sound.all() else rows["object"].filter(arrow(sound)))
    closes[sound] = np.roll(opens[sound], -1)

    # Seam i lies before row i, and the last one after the last row.
    seams = np.append(True, sound) & np.append(sound, True)
    seams[np.searchsorted(lines, _unreadable_lines(catalog))] = False

    objects, scaffolds = numpy(rows["object_id"]), numpy(rows["scaffold_id"], null=-1)
    continues = np.append(scaffolds[1:] == scaffolds[:-1], False) & seams[1:]
    flags = {
        "sound": sound,
        "opens": opens,
        "closes": closes,
        "after_sound": seams[:-1],
        "before_sound": seams[1:],
        "singleton": _group_counts(scaffolds, ~gap) == 1,
        "linked": _repeats(scaffolds, sound & ~gap) | continues,
        "only_gaps": _group_counts(objects, ~gap | ~sound) == 0,
    }
    previous = [_shifted(rows[name]) for name in _PREVIOUS]
    return pa.Table.from_arrays([*rows.columns, *previous, *(arrow(flags[name]) for name in _FLAGS)], schema=SCHEMA)


def _unreadable_lines(catalog: Catalog) -> Ints:
    faults = catalog.relation("_faults").table("line", "rule")
    return numpy(faults["line"].filter(pc.equal(faults["rule"], "unreadable-row")))


def _shifted(column: pa.ChunkedArray) -> pa.ChunkedArray:
    """[a, b, c] -> [null, a, b], without a copy."""
    return pa.chunked_array([pa.nulls(1, column.type), *column.chunks])[: len(column)]


def _group_counts(groups: Ints, counted: Mask) -> Ints:
    """groups [0, 0, 1], counted [T, T, F] -> [2, 2, 0]."""
    counts: Ints = np.bincount(groups[counted] + 1, minlength=int(groups.max(initial=0)) + 2)[groups + 1]
    return counts


def _repeats(groups: Ints, among: Mask) -> Mask:
    """groups [0, 0, 0, 1], among [T, F, T, T] -> [F, F, T, F]."""
    repeats = np.zeros_like(among)
    repeats[among] = np.diff(groups[among], prepend=-1) == 0
    return repeats
