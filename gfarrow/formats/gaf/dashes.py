"""Between the two ways to give dashes: in the text, and as the indices of the bases that they go before."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Bytes, Ints, arrow, numpy, offsets_and_bytes, text_array
from gfarrow.formats.gaf.words import lists

_DASH = ord("-")


def _separated(sequences: pa.Array) -> tuple[Ints, Bytes, Ints, Ints]:
    """["a-c", "-g"] -> offsets [0, 2, 3] of bases b"acg"; the dashes' rows [0, 1] and indices [2, 1]."""
    offsets, text = offsets_and_bytes(sequences.fill_null(""))
    places = np.flatnonzero(text == _DASH)
    rows = np.searchsorted(offsets, places, "right") - 1
    offsets = offsets - np.searchsorted(places, offsets)
    return offsets, np.delete(text, places), rows, places - np.arange(len(places)) - offsets[rows] + 1


def deltas_of(sequences: pa.Array) -> pa.Array:
    """["-ac--gta-"] -> [[1, 3, 3, 6]]."""
    _, _, rows, indices = _separated(sequences)
    return lists(np.searchsorted(rows, np.arange(len(sequences) + 1)), indices)


def with_dashes(sequences: pa.Array, deltas: pa.Array) -> pa.Array:
    """["a-cg"], [[1, 3, 3]] -> ["-a-c--g"]. Null where an index has no base."""
    offsets, bases, rows, indices = _separated(sequences)
    rows = np.concatenate([rows, np.repeat(np.arange(len(deltas)), numpy(pc.list_value_length(deltas)))])
    indices = np.concatenate([indices, numpy(deltas.flatten())])
    fits = (indices >= 1) & (indices <= np.diff(offsets)[rows] + 1)
    valid = numpy(sequences.is_valid()).copy()
    valid[rows[~fits]] = False
    rows, indices = rows[fits], indices[fits]
    text = np.insert(bases, offsets[rows] + indices - 1, _DASH)
    offsets = offsets + np.searchsorted(np.sort(rows), np.arange(len(offsets)))
    return pc.if_else(arrow(valid), text_array(offsets, text), None)
