"""What a reader remembers of the segments, since every later record refers to them by number."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, numpy
from gfarrow.core.lazy import cached_property
from gfarrow.scan.names import NameIndex


class Segments:
    def __init__(self, names: pa.Array, numbers: pa.Array) -> None:
        """`numbers` has the names that are their own ids, and null for the rest."""
        self.names = names
        values = numpy(numbers, -1)
        distinct = not numbers.null_count and bool((values[1:] > values[:-1]).all())
        self.first: Ids = np.arange(len(names), dtype=np.int32) if distinct else self.index.first
        """The first row with the name of each. A graph knows its segments by name, so that row stands for them all."""
        self.ids: Ids = np.where(values < 0, -np.cumsum(values < 0, dtype=np.int32), values).take(self.first)
        """As formats/ids.py gives them."""

    @cached_property
    def index(self) -> NameIndex:
        return NameIndex(self.names)
