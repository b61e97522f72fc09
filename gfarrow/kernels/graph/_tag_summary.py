"""The one pass over the tags that the rules need. It gives `_tag_forms` and `_tag_lines`."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, arrow, numpy, text_scalar
from gfarrow.core.parallel import ordered_map
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.tags import tag_patterns

FORMS = pa.schema({"pattern": pa.int64(), **dict.fromkeys(("record_type", "field", "name", "type", "value"), TEXT)})
LINES = pa.schema({"line": pa.int64(), "pattern": pa.int64()})
_FIELD = r"(?s)^(?P<name>[^: ]+):(?P<type>[^:]):(?P<value>.*)$"


class TagSummary:
    """Get it with `catalog.shared(TagSummary)`. A pattern is known by the first line of its batch that has it."""

    def __init__(self, catalog: Catalog) -> None:
        spool = Spool(catalog.settings.scratch_memory)
        summaries = ordered_map(lambda item: _summary(*item), _tagged(catalog), catalog.settings.threads)
        held = [(spool.keep(forms), spool.keep(lines)) for forms, lines in summaries]
        self.forms = spool.relation(FORMS, [forms for forms, _ in held])
        self.lines = spool.relation(LINES, [lines for _, lines in held])


def _tagged(catalog: Catalog) -> Iterator[tuple[str, pa.RecordBatch]]:
    """The lines that have tags, by record type. That is a column, or else the initial of the table's name."""
    for name, table in catalog.contents.tables.items():
        columns = [column for column in ("line", "tags", "record_type") if column in table.schema.names]
        for batch in table.batches(*columns) if "tags" in columns else ():
            if batch["tags"].null_count == batch.num_rows:
                continue
            tagged = batch.filter(batch["tags"].is_valid()) if batch["tags"].null_count else batch
            if "record_type" in columns:
                for letter in pc.unique(tagged["record_type"]):
                    yield letter.as_py(), tagged.filter(pc.equal(tagged["record_type"], letter))
            else:
                yield name[0].upper(), tagged


def _summary(record_type: str, batch: pa.RecordBatch) -> tuple[pa.RecordBatch, pa.RecordBatch]:
    encoded = pc.dictionary_encode(tag_patterns(batch["tags"]))
    # Codes are given in order of appearance.
    first_rows = np.flatnonzero(np.diff(np.maximum.accumulate(numpy(encoded.indices)), prepend=-1))
    patterns = batch["line"].take(arrow(first_rows))
    lists = pc.split_pattern(encoded.dictionary, "\t")
    fields = lists.flatten()
    forms = [
        patterns.take(pc.list_parent_indices(lists)),
        pa.repeat(text_scalar(record_type), len(fields)),
        fields,
        *pc.extract_regex(fields, _FIELD).flatten(),
    ]
    return pa.record_batch(forms, FORMS), pa.record_batch([batch["line"], patterns.take(encoded.indices)], LINES)
