"""Lists of oriented names: `1+,2-;3+` or `1+ 2-` with the sign after each name, or `>1<2>3` with a mark before it.

b"1+,s2-;3+" -> segment_id [1, null, 3], reverse [F, T, F], jump [F, F, T], _name ["", "s2", ""]
"""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, allocate, arrow, falses
from gfarrow.scan._steps import StepScanner
from gfarrow.scan.spans import Spans

MAX_BATCH_STEPS = 3 << 19
"""A block of a large graph has fewer, and so is one batch."""
COMMAS, SPACES, MARKS = b",", b" ", b""


class StepLists(NamedTuple):
    batches: list[pa.RecordBatch]
    """segment_id, reverse, jump; and `_name` where a name is not its own id, which is then null."""
    counts: Ints
    """Steps in each list."""
    gappy: Mask
    """The lists that had an empty step, which is skipped."""
    unsigned: Spans
    """With SPACES, each signed list's first item that is not a name and a sign; empty where it has none."""


def step_lists(lists: Spans, style: bytes, signed: Mask | None = None, batch_steps: int = MAX_BATCH_STEPS) -> StepLists:
    """A list with COMMAS must end in a sign, and one with MARKS begin with one. Only SPACES heed `signed`."""
    scanner = StepScanner(lists.block.data, lists.start, lists.end, style, signed)
    room = min(int(lists.size.sum()) // 2 + 1, batch_steps)
    batches, has_extras = [], False
    while not scanner.done:
        ids, reverse = allocate(room, np.int32), np.empty(room, np.uint8)
        jump, names = (np.zeros(room, np.uint8), np.zeros((2, room), np.int64)) if has_extras else (None, None)
        count, needs_extras = scanner.fill(ids, reverse, jump, names)
        has_extras |= needs_extras
        if not count:
            continue
        # Copied if it would hold on to more spare room than it fills.
        ids = ids[:count] if 2 * count > room else np.concatenate([ids[:count]], out=allocate(count, np.int32))
        columns = {
            "segment_id": arrow(ids, None if names is None else ids >= 0),
            "reverse": arrow(reverse[:count].view(np.bool_)),
            "jump": falses(count) if jump is None else arrow(jump[:count].view(np.bool_)),
        }
        if names is not None and columns["segment_id"].null_count:
            columns["_name"] = Spans(lists.block, names[0, :count], names[1, :count]).text()
        batches.append(pa.RecordBatch.from_arrays(list(columns.values()), list(columns)))
    return StepLists(batches, scanner.counts, scanner.gappy, Spans(lists.block, *scanner.unsigned_items))
