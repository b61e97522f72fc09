"""Each `cg`, `cs` and `ds` tag of an alignment that has a path: the bases that it covers, beside the line's spans.

The bases are null if the value cannot be read. `query_bases` leaves out `clipped`, the bases of a CIGAR's S.
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, arrow, nulls, numpy, offsets_of, text_scalar
from gfarrow.core.batches import rows_where
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.tags import TagValues
from gfarrow.graph.cigar import LETTERS, Operations, measure
from gfarrow.kernels.alignments._loops import difference_sums
from gfarrow.kernels.alignments._tags import may_have

_NUMBERS = ("query_span", "path_span", "query_bases", "path_bases", "clipped")
SCHEMA = pa.schema({"line": pa.int64(), "tag": TEXT, **dict.fromkeys(_NUMBERS, pa.int64())})
_STORED = ("line", "query_start", "query_end", "path_start", "path_end", "n_steps", "tags")


def compute(catalog: Catalog) -> Relation:
    tags = [tag for tag in ("cg", "cs", "ds") if may_have(catalog, tag)]
    batches = catalog.relation("alignments").batches(*_STORED) if tags else ()
    sums = ordered_map(lambda rows: [_sums(rows, tag) for tag in tags], batches, catalog.settings.threads)
    return Spool(catalog.settings.scratch_memory).collect(SCHEMA, (batch for some in sums for batch in some))


def _sums(rows: pa.RecordBatch, tag: str) -> pa.RecordBatch:
    values, clipped = TagValues.of(rows["tags"], tag), nulls(len(rows), pa.int64())
    if tag == "cg":
        cigars = values.text()
        valid, on_path, on_query, _ = measure(cigars)
        clips = _clipped(cigars)
        on_query, clipped = on_query - clips, arrow(clips)
    else:
        on_query, on_path = difference_sums(*values)
        valid = on_query >= 0
    spans = (pc.subtract(rows[f"{side}_end"], rows[f"{side}_start"]) for side in ("query", "path"))
    names = pa.repeat(text_scalar(tag), len(rows))
    sums = pa.record_batch(
        [rows["line"], names, *spans, arrow(on_query, valid), arrow(on_path, valid), clipped], SCHEMA
    )
    wanted = values.filled & ~values.equal("*") & (numpy(rows["n_steps"]) > 0)
    return rows_where(sums, wanted)


def _clipped(cigars: pa.Array) -> Ints:
    has_clips = numpy(pc.match_substring(cigars, "S"))
    offsets, lengths, codes = Operations.of(cigars.filter(arrow(has_clips)))
    clips = np.zeros(len(cigars), np.int64)
    clips[has_clips] = np.diff(offsets_of(lengths * (codes == LETTERS.index("S")))[offsets])
    return clips
