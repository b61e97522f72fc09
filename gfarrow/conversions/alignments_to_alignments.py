"""Alignments in stable or in segment coordinates, as minigraph writes each.

segments   +  <s3<s2          30   5   25
stable     -  chr1            210  15  35      on rank 0, if one interval is left after joining those that abut
stable     +  <alt:10-40      30   5   25      otherwise
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.arrays import (
    TEXT,
    Ints,
    Mask,
    arrow,
    numpy,
    offsets_and_bytes,
    text_array,
    text_scalar,
    whole,
    with_column,
)
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.alignments.graph import half_share, with_graph
from gfarrow.formats.alignments.schema import step_batch
from gfarrow.formats.alignments.write import write
from gfarrow.formats.base import Contents
from gfarrow.formats.common.text_lines import signs
from gfarrow.formats.gfa.tags import TagValues
from gfarrow.kernels import open_catalog
from gfarrow.kernels.alignments._loops import turn
from gfarrow.kernels.alignments._placement import Placed, Placement
from gfarrow.kernels.alignments._stable import StableSequences
from gfarrow.kernels.segment_index import segment_names
from gfarrow.loading import load

OPTIONS = ("coordinates",)


def plan(catalog: Catalog, options: Options) -> Plan:
    if options.coordinates not in ("stable", "segment"):
        raise GfarrowError(f"unknown coordinates {options.coordinates!r}; they are stable or segment")
    contents, settings = catalog.contents, catalog.settings
    if options.graph is not None:
        contents = with_graph(contents, load(options.graph, half_share(settings)))
        catalog = open_catalog(contents, settings)
    if contents.graph is None:
        raise GfarrowError(f"{contents.name}: --coordinates needs --graph, the rGFA that the reads were aligned to")
    contents.verify()
    [graph], placement = catalog.included, catalog.shared(Placement)
    names = segment_names(graph)
    if options.coordinates == "segment":
        convert = partial(_on_segments, names)
    else:
        stable = graph.shared(StableSequences)
        if not len(stable) or placement.overlaps.any():
            cause = "its links overlap" if len(stable) else "no segment has the tags SN and SO"
            raise GfarrowError(f"{contents.graph.name}: stable coordinates need an rGFA, but {cause}")
        convert = partial(_on_stable_sequences, stable, names)

    def rewrite(rows: pa.RecordBatch, steps: pa.Table) -> tuple[pa.RecordBatch, pa.Table]:
        placed = placement.placed(rows, steps)
        if (lost := _unplaced(placed)).any():
            steps = steps.filter(arrow(np.repeat(~lost, numpy(rows["n_steps"]))))
            placed = placement.placed(rows.filter(arrow(~lost)), steps)
        return convert(placed)

    lost, first = 0, 0
    for lines in placement.map(lambda placed: numpy(placed.rows["line"])[_unplaced(placed)]):
        lost, first = lost + len(lines), first or int(lines[:1].sum())
    losses = {
        f"alignments whose path or range does not fit the graph, the first on line {first}": lost,
        "numbers and bytes that could not be read": contents.facts.bad_values,
    }
    return Plan(losses, write(_without_faulty_text(contents), settings, rewrite))


def _unplaced(placed: Placed) -> Mask:
    length, start, end = (numpy(placed.rows[name], -1) for name in ("path_length", "path_start", "path_end"))
    fits: Mask = (placed.path_lengths == length) & (start >= 0) & (start <= end) & (end <= length)
    return (numpy(placed.rows["n_steps"]) > 0) & ~fits


def _without_faulty_text(contents: Contents) -> Contents:
    """Without the lines that are kept as text, which has the old coordinates. Comments and blank lines stay."""
    verbatim, others = contents.tables["_verbatim"], contents.tables["other_lines"]
    faulty = whole(contents.tables["_faults"].table("line")["line"])

    def blank_lines(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for batch in verbatim.batches():
            yield batch.filter(pc.match_substring_regex(batch["text"], r"^\s*$")).select(columns)

    def comments(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for batch in others.batches():
            yield batch.filter(pc.invert(pc.is_in(batch["line"], faulty))).select(columns)

    tables = {
        "_verbatim": Relation(verbatim.schema, verbatim.rows, blank_lines),
        "other_lines": Relation(others.schema, others.rows, comments),
    }
    return replace(contents, tables={**contents.tables, **tables})


def _on_segments(names: pa.Array, placed: Placed) -> tuple[pa.RecordBatch, pa.Table]:
    walks = placed.walks
    steps = step_batch(
        len(walks.handles), reverse=arrow(walks.handles & 1 > 0), segment_name=names.take(arrow(walks.handles >> 1))
    )
    rows = _moved(placed, np.diff(walks.offsets), placed.lengths, walks.starts, walks.ends, _turned(placed))
    return rows, pa.table(steps)


def _on_stable_sequences(stable: StableSequences, names: pa.Array, placed: Placed) -> tuple[pa.RecordBatch, pa.Table]:
    """A segment that has no stable name stays a step of its own."""
    walks, owner = placed.walks, placed.row_of_steps
    row, reverse = stable.row_of[walks.handles >> 1], walks.handles & 1 > 0
    sequence, start, end = np.where(row >= 0, stable.sequence[row], -1), stable.start[row], stable.end[row]
    opens = np.ones(len(row) + 1, np.bool_)
    opens[1:-1] = (np.diff(owner) > 0) | (np.diff(sequence) != 0) | np.diff(reverse) | (row[1:] < 0)
    opens[1:-1] |= np.where(reverse[1:], start[:-1] != end[1:], end[:-1] != start[1:])
    first, last = np.flatnonzero(opens[:-1]), np.flatnonzero(opens[1:])
    low, high = np.minimum(start[first], start[last]), np.maximum(end[first], end[last])
    owner, row, reverse, sequence = owner[first], row[first], reverse[first], sequence[first]

    counts, named = np.bincount(owner, minlength=len(placed.rows)), row >= 0
    bare = named & (counts[owner] == 1) & (stable.rank[row] == 0)
    lengths, starts, ends, turned = (
        placed.lengths.copy(),
        walks.starts.copy(),
        walks.ends.copy(),
        _turned(placed).copy(),
    )
    rows, backward = owner[bare], reverse[bare]
    lengths[rows] = stable.lengths[sequence[bare]]
    starts[rows] = np.where(backward, high[bare] - walks.ends[rows], low[bare] + walks.starts[rows])
    ends[rows] = starts[rows] + walks.ends[rows] - walks.starts[rows]
    turned[rows] ^= backward
    steps = step_batch(
        len(first),
        reverse=arrow(reverse & ~bare),
        stable_name=stable.names.take(arrow(sequence, named)),
        stable_start=arrow(low, named & ~bare),
        stable_end=arrow(high, named & ~bare),
        segment_name=names.take(arrow(walks.handles[first] >> 1, ~named)),
    )
    return _moved(placed, counts, lengths, starts, ends, turned), pa.table(steps)


def _turned(placed: Placed) -> Mask:
    return np.zeros(len(placed.rows), np.bool_) if placed.walks.turned is None else placed.walks.turned


def _moved(placed: Placed, counts: Ints, lengths: Ints, starts: Ints, ends: Ints, turned: Mask) -> pa.RecordBatch:
    """The alignments on their new paths. Those that are `turned` now run against the old, as do their edits."""
    rows, mapped = with_column(placed.rows, "n_steps", arrow(counts)), arrow(counts > 0)
    for name, values in (("path_length", lengths), ("path_start", starts), ("path_end", ends)):
        rows = with_column(rows, name, pc.if_else(mapped, arrow(values), rows[name]))
    if not turned.any():
        return rows
    other_strand = signs(pc.equal(rows["strand"], text_scalar("+")))
    rows = with_column(rows, "strand", pc.if_else(arrow(turned), other_strand, rows["strand"]))
    offsets, data = offsets_and_bytes(rows["tags"])
    edited = data.copy()
    for tag in ("cg", "cs", "ds"):
        found = TagValues.of(rows["tags"], tag).where(turned)
        turn(data, edited, found.starts, found.ends, tag != "cg")
    return with_column(rows, "tags", pc.if_else(rows["tags"].is_valid(), text_array(offsets, edited, TEXT), None))
