"""The stored tables of a GAF file.

Ranges count from 1 and include both ends. `7(40,11)` is stored as start 11, stop 40, reverse.

Neither ids nor lines tell objects apart, since an id may be repeated and a line may hold several objects. So every
row has `_object`, the number of its object in the file, and `_part` puts the parts of one object in order.
"""

import pyarrow as pa

from gfarrow.core.arrays import BYTES, TEXT
from gfarrow.formats.base import TEXT_TABLES, Table

_INT = pa.int64()
_INTS = pa.large_list(_INT)
_PART = {"_object": _INT, "_part": _INT}
_RANGE = {"start": _INT, "stop": _INT, "reverse": pa.bool_()}
_DELTA = {"delta": _INTS, "_delta_count": _INT, "_delta_line": _INT}

TABLES = {
    "contigs": Table.of(
        "Reads and assemblies, with their declared lengths and their sequence as written, dashes included",
        contig_id=_INT,
        name=TEXT,
        type=TEXT,
        length=_INT,
        padded_length=_INT,
        sequence=TEXT,
        n_members=_INT,
        **_DELTA,
        _object=_INT,
    ),
    "qualities": Table.of(
        "Lists of quality numbers, one number for each base",
        contig_id=_INT,
        type=TEXT,
        numbers=pa.large_list(pa.float64()),
        _cut=pa.bool_(),
        **_PART,
    ),
    "layouts": Table.of(
        "The members of each assembly, and the columns that they cover",
        contig_id=_INT,
        member_id=_INT,
        **_RANGE,
        **_DELTA,
        **_PART,
    ),
    "joins": Table.of(
        "The overlaps that an assembly was built from", contig_id=_INT, type=TEXT, overlap_ids=_INTS, **_PART
    ),
    "scores": Table.of(
        "Scores of contigs and of overlaps", contig_id=_INT, overlap_id=_INT, type=TEXT, score=pa.float64(), **_PART
    ),
    "clips": Table.of("The bases of a contig that clipping keeps", contig_id=_INT, type=TEXT, **_RANGE, **_PART),
    "regions": Table.of("<tag> lines: marked stretches of a contig", contig_id=_INT, type=TEXT, **_RANGE, **_PART),
    "overlaps": Table.of(
        "A range of contig A aligned with a range of contig B",
        overlap_id=_INT,
        name=TEXT,
        type=TEXT,
        **{f"{side}_{name}": kind for side in "ab" for name, kind in {"id": _INT, **_RANGE}.items()},
        alignment=_INTS,
        _object=_INT,
    ),
    "relations": Table.of(
        "What a constraint can ask of two contigs", relation_id=_INT, name=TEXT, type=TEXT, items=TEXT, _object=_INT
    ),
    "relation_items": Table.of(
        "One row for each item of each relation",
        relation_id=_INT,
        item=TEXT,
        a_anchor=_INT,
        b_anchor=_INT,
        minimum=_INT,
        maximum=_INT,
        **_PART,
    ),
    "constraints": Table.of(
        "A relation that `must` or `may` hold between two contigs",
        a_id=_INT,
        b_id=_INT,
        relation_id=_INT,
        strength=TEXT,
        _object=_INT,
    ),
    "info": Table.of("<info> lines", type=TEXT, text=TEXT, _object=_INT),
    "_objects": Table.of("Every object, read or not", kind=TEXT, id=_INT, readable=pa.bool_(), _object=_INT),
    "_spelling": Table(
        "The file, row after row: `text`, then the next `letters` of contigs.sequence, or else the next `numbers` "
        "of the qualities that are `_cut`, with a space between them",
        pa.schema({"text": BYTES, "letters": _INT, "numbers": _INT}),
    ),
    **TEXT_TABLES,
}
