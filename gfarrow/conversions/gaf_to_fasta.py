"""Every contig's bases. Asking for FASTA says that the rest is not wanted, so only a record or its name can be lost."""

from collections.abc import Iterator

from gfarrow.conversions.gaf_tables import BATCH_ROWS, query, refuse_errors
from gfarrow.conversions.plan import Options, Plan
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.fasta.write import fasta_records

OPTIONS = ()


def plan(catalog: Catalog, options: Options) -> Plan:
    def records() -> Iterator[Buffer]:
        for batch in catalog.spool(query("fasta"), BATCH_ROWS).batches():
            yield fasta_records(batch["name"], batch["sequence"])

    refuse_errors(catalog, ("duplicate-id", "sequence-character"))
    return Plan(catalog.row(query("fasta_losses")), records())
