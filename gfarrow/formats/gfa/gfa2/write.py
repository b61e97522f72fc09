"""GFA2 text from the stored tables."""

from collections.abc import Callable, Iterator, Sequence

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, arrow, concat, falses, numpy, offsets_of, text_scalar, whole
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Buffer, Contents
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.formats.common.text_lines import NumberedLines, fields, signs, starred, write_lines
from gfarrow.formats.gfa.gfa2.schema import EDGE_POSITIONS, FRAGMENT_POSITIONS
from gfarrow.graph.steps import STORED_STEPS, paths_with_steps


def write(contents: Contents, settings: Settings) -> Iterator[Buffer]:
    return write_lines(contents, settings, LINE_WRITERS, _stored_groups(contents, settings))


def _ends(rows: pa.RecordBatch) -> list[pa.Array]:
    references = (concat(rows[f"{side}_name"], signs(rows[f"{side}_reverse"])) for side in ("from", "to"))
    return [starred(rows["name"]), *references]


def _alignment(rows: pa.RecordBatch, positions: tuple[str, ...]) -> list[pa.Array]:
    texts = (concat(starred(rows[name]), signs(rows[f"{name}_dollar"], "", "$")) for name in positions)
    return [*texts, starred(rows["alignment"]), rows["tags"]]


LINE_WRITERS = {
    "headers": lambda rows: fields("H", rows["tags"]),
    "segments": lambda rows: fields(
        "S", rows["name"], starred(rows["length"]), starred(rows["sequence"]), rows["tags"]
    ),
    "edges": lambda rows: fields("E", *_ends(rows), *_alignment(rows, EDGE_POSITIONS)),
    "gaps": lambda rows: fields("G", *_ends(rows), starred(rows["distance"]), starred(rows["variance"]), rows["tags"]),
    "fragments": lambda rows: fields(
        "F",
        rows["segment_name"],
        concat(rows["external_name"], signs(rows["external_reverse"])),
        *_alignment(rows, FRAGMENT_POSITIONS),
    ),
}


def _stored_groups(contents: Contents, settings: Settings) -> Iterator[NumberedLines]:
    groups, items = contents.tables["groups"], contents.tables["group_items"]
    if not groups.rows:
        return
    names = SegmentNames(contents.tables)
    columns = ["n_steps" if name == "n_items" else name for name in groups.schema.names]
    paths = Relation(groups.schema, groups.rows, lambda _: (rows.rename_columns(columns) for rows in groups.batches()))
    yield from group_lines(paths, as_steps(items), lambda steps: item_texts(steps, names), settings)


def as_steps(items: Relation, keep: Callable[[pa.RecordBatch], pa.RecordBatch] = lambda batch: batch) -> Relation:
    """Group items in the shape of stored steps."""

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for batch in map(keep, items.batches("item_id", "reverse")):
            no_jumps = falses(batch.num_rows)
            yield pa.RecordBatch.from_arrays([*batch.columns, no_jumps], schema=STORED_STEPS).select(columns)

    return Relation(STORED_STEPS, items.rows, read)


def item_texts(steps: pa.Table, names: SegmentNames) -> pa.Array:
    """Each name, and its sign unless `reverse` is null."""
    return concat(names.of(whole(steps["segment_id"])), signs(whole(steps["reverse"])))


def group_lines(
    groups: Relation, steps: Relation, texts_of: Callable[[pa.Table], pa.Array], settings: Settings
) -> Iterator[NumberedLines]:
    """O and U lines. `groups` has `line`, `record_type`, `name`, `n_steps` and `tags`; `texts_of` takes steps."""

    def lines(some: tuple[pa.RecordBatch, pa.Table]) -> NumberedLines:
        rows, items = some
        texts = texts_of(items) if items.num_rows else pa.array([], TEXT)
        lists = pa.LargeListArray.from_arrays(arrow(offsets_of(numpy(rows["n_steps"]))), texts)
        listed = pc.binary_join(lists, text_scalar(" "))
        return NumberedLines(
            numpy(rows["line"]), fields(rows["record_type"], starred(rows["name"]), listed, rows["tags"])
        )

    return ordered_map(
        lines,
        paths_with_steps(groups, steps),
        settings.threads,
        weight=lambda some: 64 * some[1].num_rows,
        budget=settings.in_flight_memory,
    )
