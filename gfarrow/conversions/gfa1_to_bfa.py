"""GFA1 to BFA."""

from collections import Counter

import pyarrow.compute as pc

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.bfa.write import Encoder
from gfarrow.kernels.segment_index import SegmentIndex

OPTIONS = ()


def plan(catalog: Catalog, options: Options) -> Plan:
    contents, index = catalog.contents, catalog.shared(SegmentIndex)
    encoder = Encoder(contents, catalog.settings, index)
    others, faults = contents.tables["other_lines"], _counts(contents.tables["_faults"], "rule")
    losses = {
        "jumps": contents.tables["jumps"].rows,
        "custom records": others.rows - _counts(others, "record_type")["#"] - contents.facts.unreadable,
        "numbers that could not be read": faults["invalid-number"],
        "lines with bytes that are not UTF-8": faults["invalid-utf8"],
    }
    return Plan(losses | encoder.losses, encoder.buffers())


def _counts(relation: Relation, column: str) -> Counter[str]:
    counts: Counter[str] = Counter()
    for batch in relation.batches(column):
        counts.update({row["values"]: row["counts"] for row in pc.value_counts(batch[column]).to_pylist()})
    return counts
