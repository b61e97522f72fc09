"""Alignments with the graph that they were made against."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import arrow, numpy, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.lazy import cached_property
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.formats.alignments import FORMAT
from gfarrow.formats.alignments.write import text_names
from gfarrow.formats.base import Contents
from gfarrow.scan.names import NameIndex

_ON_GRAPH = replace(FORMAT, sql=(*FORMAT.sql, "alignments_on_graph"))
_NAMING = ("segment_name", "stable_name", "stable_start", "stable_end")


class SegmentIds:
    """A graph's segment ids by name. The names are read when the first is asked for."""

    def __init__(self, graph: Contents) -> None:
        self._segments = graph.tables["segments"]

    @cached_property
    def _index(self) -> tuple[NameIndex, pa.Array, bool]:
        segments = self._segments.table("segment_id", "name")
        names = whole(segments["name"])
        return NameIndex(names), whole(segments["segment_id"]), pc.any(pc.match_substring(names, ":")).as_py()

    def of(self, names: pa.Array) -> pa.Array:
        """Null for null, and for a name that no segment has."""
        index, ids, _ = self._index
        rows = index.find(names)
        return ids.take(arrow(rows, (rows >= 0) & numpy(names.is_valid())))

    def of_steps(self, steps: pa.RecordBatch) -> pa.Array:
        names, start = steps["segment_name"], steps["stable_start"]
        if start.null_count < len(steps) and self._index[2]:  # a segment may be named like an interval
            marked = numpy(names.is_valid()) | numpy(start.is_valid())
            names = text_names(steps).take(arrow(np.arange(len(steps)), marked))
        if names.null_count == len(steps):
            return steps["segment_id"]
        return pc.if_else(names.is_valid(), self.of(names), steps["segment_id"])


def half_share(settings: Settings) -> Settings:
    """The settings to load alignments or their graph with, so that the two together keep to the limit."""
    return replace(settings, memory_limit=settings.memory_limit // 2)


def with_graph(contents: Contents, graph: Contents) -> Contents:
    """Every catalog of the result has the graph's tables too, and its steps have the graph's ids."""
    if contents.format.name != FORMAT.name:
        raise GfarrowError(f"{contents.name}: --graph is for read alignments, and this is {contents.format.title}")
    if "graph" not in graph.format.sql:
        raise GfarrowError(f"{graph.name}: --graph takes a graph, and this is {graph.format.title}")
    if not graph.tables["segments"].rows:
        raise GfarrowError(f"{graph.name}: the graph has no segments")

    def verify() -> None:
        contents.verify()
        graph.verify()

    return replace(_with_ids(contents, SegmentIds(graph).of_steps), format=_ON_GRAPH, graph=graph, verify=verify)


def without_graph(contents: Contents) -> Contents:
    """As they are stored: another graph would give a text name another id."""

    def own_ids(steps: pa.RecordBatch) -> pa.Array:
        named = pc.or_(steps["segment_name"].is_valid(), steps["stable_name"].is_valid())
        return pc.if_else(named, None, steps["segment_id"])

    return replace(_with_ids(contents, own_ids), format=FORMAT, graph=None)


def _with_ids(contents: Contents, ids: Callable[[pa.RecordBatch], pa.Array]) -> Contents:
    stored = contents.tables["alignment_steps"]

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        if "segment_id" not in columns:
            yield from stored.read(columns)
            return
        for batch in stored.batches(*dict.fromkeys([*columns, *_NAMING])):
            yield batch.set_column(list(columns).index("segment_id"), "segment_id", ids(batch)).select(columns)

    return replace(contents, tables={**contents.tables, "alignment_steps": Relation(stored.schema, stored.rows, read)})
