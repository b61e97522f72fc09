"""FASTA records as unconnected segments. A description goes to the tag `ds`."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.arrays import concat, text_scalar
from gfarrow.core.errors import GfarrowError
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.common.text_lines import fields, file_bytes
from gfarrow.sequences.building import obstacle

OPTIONS = ()


def plan(catalog: Catalog, options: Options) -> Plan:
    if cause := obstacle(catalog, "conversions/fasta_to_gfa1/records"):
        raise GfarrowError(cause)
    descriptions = catalog.relation("sequences").batches("description")
    tabs = sum(pc.match_substring(batch.column(0), "\t").true_count for batch in descriptions)
    return Plan({"tabs in descriptions, which become spaces": tabs}, _lines(catalog))


def _lines(catalog: Catalog) -> Iterator[Buffer]:
    yield b"H\tVN:Z:1.0\n"
    comments = catalog.spool(sqlfiles.query("conversions/fasta_to_gfa1/comments"))
    yield from (file_bytes(batch["text"]) for batch in comments.batches())
    yield from (file_bytes(_segments(batch)) for batch in catalog.relation("sequences").batches())


def _segments(records: pa.RecordBatch) -> pa.Array:
    sequences = pc.if_else(pc.equal(records["length"], 0), text_scalar("*"), records["sequence"])
    description = pc.replace_substring(records["description"], "\t", " ")
    tag = pc.if_else(description.is_valid(), concat("ds:Z:", description), None)
    return fields("S", records["name"], sequences, concat("LN:i:", records["length"]), tag)
