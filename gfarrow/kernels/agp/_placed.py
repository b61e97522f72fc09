"""An AGP file as stretches of components in objects, which is what `lift` and a chain file both need."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, numpy, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.catalog import Catalog
from gfarrow.scan.names import NameIndex

MAX_POSITION = 1 << 59
MAX_NESTED_PLACEMENTS = 20_000_000


def placements(catalog: Catalog) -> pa.Table:
    """The rows of `_placements`, by line."""
    name, rows = catalog.contents.name, catalog.relation("agp")
    ends = rows.table("line", "object_end", "component_end")
    if (far := np.maximum(numpy(ends["object_end"]), numpy(ends["component_end"])) > MAX_POSITION).any():
        raise GfarrowError(f"{name}:{ends['line'][int(far.argmax())]}: no position above {MAX_POSITION:,} is lifted")
    limit = rows.rows + MAX_NESTED_PLACEMENTS
    placed = catalog.table(f"FROM _placements LIMIT {limit + 1}")
    if len(placed) > limit:
        raise GfarrowError(f"{name}: the nested objects unfold into more than {MAX_NESTED_PLACEMENTS:,} rows")
    return placed.sort_by([(column, "ascending") for column in ("line", "object_start", "component_id")])


def sizes(catalog: Catalog, names: pa.Array, *, of_objects: bool) -> Ints:
    """The bases of each of these objects or components. A component's are those up to the last that is used."""
    known = catalog.relation("_sequence_sizes").table()
    known = known.filter(pc.equal(known["is_object"], of_objects))
    return numpy(known["size"]).take(NameIndex(whole(known["name"])).find(names))
