"""What the conversions from and to GAF share."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

import pyarrow as pa

from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.common.text_lines import file_bytes
from gfarrow.formats.gaf import FORMAT
from gfarrow.kernels import open_catalog
from gfarrow.validation.rules import shipped_rules
from gfarrow.validation.runner import Checks, findings, in_order

BATCH_ROWS = 1 << 12
SIZE_RULES = ("duplicate-id", "sequence-character", "contig-length", "padded-length", "delta-count", "delta-range")
"""Where one of these fires, a dash has no sure place."""

_NO_RANKS = pa.schema({"_object": pa.int64(), "rank": pa.int64()}).empty_table()


def query(name: str) -> str:
    return sqlfiles.query(f"conversions/gaf/{name}")


def refuse_errors(catalog: Catalog, rules: Collection[str]) -> None:
    """Raises at the first finding of these rules, which a conversion would turn into wrong data."""
    others = [rule.name for rule in shipped_rules(FORMAT.rules) if rule.name not in rules]
    if (found := findings(catalog, Checks(ignore=others))).rows:
        [(name, line, rule, _, message)] = in_order(catalog, found).limit(1).fetchall()
        raise GfarrowError(f"{name}:{line}: cannot convert: {message} [{rule}]; `gfarrow validate` lists every error")


def lines(catalog: Catalog, name: str) -> Iterator[Buffer]:
    """The `text` column of a query as a file."""
    for batch in catalog.spool(query(name), BATCH_ROWS).batches():
        yield file_bytes(batch["text"])


def gaf_text(catalog: Catalog, tables: Mapping[str, Relation], ranks: Relation | None = None) -> Iterator[Buffer]:
    """GAF's tables as a file with regular line breaks and indentation. Tables that are not given are empty."""
    empty = {name: Relation.of(table.schema.empty_table()) for name, table in FORMAT.tables.items()}
    contents = replace(catalog.contents, format=FORMAT, tables={**empty, **tables})
    output = open_catalog(contents, catalog.settings)
    output.attach("_ranks", ranks or Relation.of(_NO_RANKS))
    return lines(output, "text")
