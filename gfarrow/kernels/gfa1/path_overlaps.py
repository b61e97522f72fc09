"""The P lines whose overlaps are faulty: a row for each `fault` of a line, with its first entry and how many have it.

| `fault` | The list has |
|---|---|
| `syntax` | an entry that is not a CIGAR, a distance or `.`; nothing more is checked |
| `count` | `entries` entries, which is not one fewer than the steps; nothing more is checked |
| `star` | an entry that is `*`, or a comma at its end |
| `conflict` | an entry that no link or jump between its two steps has |
| `length` | an entry that is longer than one of its two segments, and that no link has already stated |
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Mask, arrow, numpy, offsets_of, ranges, whole
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.formats.gfa.gfa1.write import paths_with_steps
from gfarrow.kernels.gfa1._entries import Entries, Statements
from gfarrow.kernels.gfa1._rows import kept, rows_where

SCHEMA = pa.schema(
    {
        "line": pa.int64(),
        "name": TEXT,
        "n_steps": pa.int64(),
        "fault": TEXT,
        "entries": pa.int64(),
        "place": pa.int64(),
        "entry": TEXT,
        "from_name": TEXT,
        "from_reverse": pa.bool_(),
        "to_name": TEXT,
        "to_reverse": pa.bool_(),
        "jump": pa.bool_(),
    }
)


def compute(catalog: Catalog) -> pa.Table | Relation:
    paths = catalog.relation("paths")
    if all(batch["overlaps"].null_count == batch.num_rows for batch in paths.batches("overlaps")):
        return SCHEMA.empty_table()
    statements, names = Statements(catalog), SegmentNames(catalog.contents.tables)
    groups = ordered_map(
        lambda group: list(_faults(*group, statements, names, circles=catalog.contents.format.name == "bfa")),
        paths_with_steps(paths, catalog.relation("steps")),
        catalog.settings.threads,
        weight=lambda group: 128 * group[1].num_rows,
        budget=catalog.settings.in_flight_memory,
    )
    return kept(catalog, SCHEMA, (batch for group in groups for batch in group))


def _faults(
    paths: pa.RecordBatch, steps: pa.Table, statements: Statements, names: SegmentNames, *, circles: bool
) -> Iterator[pa.RecordBatch | None]:
    """With `circles`, a path may have one more overlap, for a link back to its start."""
    trimmed = pc.ascii_rtrim(paths["overlaps"], ",")
    lists = pc.split_pattern(trimmed, ",")
    sizes, n_steps = numpy(pc.list_value_length(lists)).astype(np.int64), numpy(paths["n_steps"])
    entries, offsets, first_steps = Entries(lists.flatten()), offsets_of(sizes), offsets_of(n_steps)[:-1]

    def report(fault: str, where: Mask, **columns: object) -> pa.RecordBatch | None:
        return rows_where(SCHEMA, where, paths, **(dict.fromkeys(SCHEMA.names[4:]) | columns), fault=fault)

    def first_of(fault: str, faulty: Mask, of_paths: Mask) -> tuple[Mask, pa.RecordBatch | None]:
        """The paths that have a faulty entry, and their rows."""
        rows = np.flatnonzero(faulty)
        bounds = np.searchsorted(rows, offsets)
        if not (where := of_paths & (np.diff(bounds) > 0)).any():
            return where, None
        first = rows.take(bounds[:-1], mode="clip")
        columns = {"entries": np.diff(bounds), "place": first - offsets[:-1] + 1, "entry": entries.text(first)}
        if fault in ("conflict", "length"):
            before = np.where(where, first_steps + first - offsets[:-1], 0)
            for side, step in (("from", steps.take(arrow(before))), ("to", steps.take(arrow(before + 1)))):
                columns[f"{side}_name"] = names.of(whole(step["segment_id"]))
                columns[f"{side}_reverse"], columns["jump"] = whole(step["reverse"]), whole(step["jump"])
        return where, report(fault, where, **columns)

    invalid, rows = first_of("syntax", entries.invalid, sizes > 0)
    yield rows
    listed = (sizes > 0) & (n_steps > 0) & ~invalid
    miscounted = listed & (sizes != n_steps - 1)
    if circles and (closing := listed & (sizes == n_steps)).any():
        starts = first_steps[closing]
        miscounted[closing] = ~statements.linked(steps, starts + n_steps[closing] - 1, starts)
    yield report("count", miscounted, entries=sizes)
    listed &= sizes == n_steps - 1
    starred, rows = first_of("star", entries.starred, listed)
    yield rows
    yield report("star", listed & ~starred & numpy(pc.ends_with(paths["overlaps"], ",")))
    if listed.any():
        places, tails = ranges(offsets[:-1][listed], sizes[listed]), ranges(first_steps[listed], sizes[listed])
        for fault, found in statements.faults(entries, places, steps, tails).items():
            faulty = np.zeros(offsets[-1], np.bool_)
            faulty[places[found]] = True
            yield first_of(fault, faulty, listed)[1]
