"""The part of a graph that some segments span. It is written as text and read again, so it is a file like any other."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow import formats
from gfarrow.core.arrays import Mask, numpy, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.extraction.chosen import Chosen
from gfarrow.extraction.cut_paths import cut_paths
from gfarrow.extraction.groups import group_lines
from gfarrow.extraction.rows import filtered
from gfarrow.extraction.selection import chosen_segments
from gfarrow.formats.base import Buffer, Contents, Facts, Format
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.formats.common.text_lines import file_bytes
from gfarrow.formats.gfa.gfa1.write import path_lines
from gfarrow.graph.steps import paths_with_steps
from gfarrow.loading import load_buffers
from gfarrow.scan.names import NameIndex


def subgraph(
    catalog: Catalog,
    where: str | None,
    segments: str | int | Iterable[str | int],
    region: str | Iterable[str],
    radius: int,
) -> Contents:
    source = catalog.contents
    if "graph" not in source.format.sql:
        advice = "give the graph that they lie on" if source.format.name == "alignments" else "convert it to GFA first"
        raise GfarrowError(f"{source.name}: this is {source.format.title}, not a graph; {advice}")
    chosen = chosen_segments(catalog, where, segments, region, radius)
    format = formats.named("gfa2" if source.format.name == "gfa2" else "gfa1")
    part = _records(catalog, format, chosen)
    assert format.write is not None
    paths = group_lines(catalog, chosen, part) if format.name == "gfa2" else _path_lines(catalog, chosen, part)
    text = chain(format.write(part, catalog.settings), paths)
    return load_buffers(text, f"{source.name} (extract)", format.name, catalog.settings)


def _records(catalog: Catalog, format: Format, chosen: Chosen) -> Contents:
    """The headers, the records that name only chosen segments, and the reads placed on those. Not the paths."""
    source = catalog.contents.tables
    tables = {name: Relation.of(table.schema.empty_table()) for name, table in format.tables.items()}
    tables["headers"] = source["headers"]
    for name in format.references.keys() - {"steps", "group_items"}:

        def inside(batch: pa.RecordBatch, columns: Iterable[str] = format.references[name]) -> Mask:
            return np.asarray(np.all([chosen.has(numpy(batch[ids])) for ids in columns], axis=0))

        tables[name] = filtered(catalog, source[name], inside, dict.fromkeys(format.references[name], chosen.bounds))
    if source["other_lines"].rows:
        names = NameIndex(whole(tables["segments"].table("name")["name"]))

        def placed(batch: pa.RecordBatch) -> Mask:
            segment = pc.struct_field(pc.extract_regex(batch["text"], "^[Aa]\t(?P<name>[^\t]+)"), "name")
            return names.find(segment.fill_null("")) >= 0

        tables["other_lines"] = filtered(catalog, source["other_lines"], placed)
    return replace(catalog.contents, format=format, facts=Facts(), tables=tables)


def _path_lines(catalog: Catalog, chosen: Chosen, part: Contents) -> Iterator[Buffer]:
    if not catalog.relation("steps").rows:
        return iter(())
    cut = cut_paths(catalog, chosen, whole(part.tables["segments"].table("name")["name"]))
    names, settings = SegmentNames(part.tables), catalog.settings
    return ordered_map(
        lambda some: file_bytes(path_lines(*some, names)),
        paths_with_steps(Relation.of(cut.paths), cut.steps),
        settings.threads,
        weight=lambda some: 32 * some[1].num_rows,
        budget=settings.in_flight_memory,
    )
