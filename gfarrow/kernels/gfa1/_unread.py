"""What the unreadable lines were meant to define. They have their finding, and should cause no more."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, numpy
from gfarrow.engine.catalog import Catalog


def unread_segments(catalog: Catalog) -> Ints:
    """Their ids, ascending. Get them with `catalog.shared`."""
    if not catalog.contents.facts.unreadable:
        return np.empty(0, np.int64)
    return np.sort(numpy(catalog.relation("_unread_segments").table()["segment_id"]).astype(np.int64))


def unread_connections(catalog: Catalog) -> list[pa.RecordBatch]:
    return list(catalog.relation("_unread_connections").batches()) if catalog.contents.facts.unreadable else []
