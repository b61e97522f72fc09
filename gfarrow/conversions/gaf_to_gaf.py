"""GAF in the other style of layout, or with every object defined before its use."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.conversions.gaf_tables import BATCH_ROWS, SIZE_RULES, gaf_text, query, refuse_errors
from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.gaf.dashes import with_dashes
from gfarrow.kernels.gaf.assembly_nesting import contig_nesting

OPTIONS = ("layout", "ordered")


def plan(catalog: Catalog, options: Options) -> Plan:
    if options.layout not in (None, "padded", "delta"):
        raise GfarrowError(f"unknown layout {options.layout!r}; the styles are padded and delta")
    refuse_errors(
        catalog, (*(SIZE_RULES if options.layout else ()), *("duplicate-id", "layout-cycle") * options.ordered)
    )
    if options.layout == "padded" and (obstacles := catalog.sql(query("padding_obstacle")).fetchall()):
        [(line, message)] = obstacles
        raise GfarrowError(f"{catalog.contents.name}:{line}: cannot write the padded style: {message}")
    return Plan({}, _text(catalog, options.layout, _ranks(catalog) if options.ordered else None))


def _text(catalog: Catalog, style: str | None, ranks: Relation | None) -> Iterator[Buffer]:
    tables = dict(catalog.contents.tables)
    if style:
        tables |= {name: catalog.spool(query(f"{style}_{name}"), BATCH_ROWS) for name in ("contigs", "layouts")}
    if style == "padded":
        tables["contigs"] = _padded(tables["contigs"])
    yield from gaf_text(catalog, tables, ranks)


def _padded(contigs: Relation) -> Relation:
    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        if "sequence" not in columns:
            yield from contigs.read(columns)
            return
        for batch in contigs.batches():
            sequences = with_dashes(batch["sequence"], batch["more"])
            yield batch.drop_columns("sequence").append_column("sequence", sequences).select(columns)

    return replace(contigs, read=read)


def _ranks(catalog: Catalog) -> Relation:
    nesting = contig_nesting(catalog.table(query("needs")))
    if (first := pc.min(nesting["cycle"]).as_py()) is not None:
        raise GfarrowError(
            f"{catalog.contents.name}: no order defines every object before its use: contig {first} is "
            "joined by an overlap that needs that contig first"
        )
    catalog.attach("_levels", Relation.of(nesting))
    return catalog.spool(query("ranks"))
