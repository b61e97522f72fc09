"""Lists of oriented names: `1+,2-;3+` with the sign after each name, or `>1<2>3` with a mark before it.

b"1+,s2-;3+" -> segment_id [1, null, 3], reverse [F, T, F], jump [F, F, T], _name ["", "s2", ""]
"""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, allocate, arrow, falses
from gfarrow.scan._steps import StepScanner
from gfarrow.scan.spans import Spans

MAX_BATCH_STEPS = 1 << 19


class StepLists(NamedTuple):
    batches: list[pa.RecordBatch]
    """segment_id, reverse, jump; and `_name` where a name is not its own id, which is then null."""
    counts: Ints
    """Steps in each list."""
    gappy: Mask
    """The lists that had an empty step, which is skipped."""


def step_lists(lists: Spans, *, marks: bool, batch_steps: int = MAX_BATCH_STEPS) -> StepLists:
    """The steps of non-empty lists. A list with signs must end in one; a list with marks must begin with one."""
    scanner = StepScanner(lists.block.data, lists.start, lists.end, marks)
    room = min(int(lists.size.sum()) // 2 + 1, batch_steps)
    batches, has_extras = [], False
    while not scanner.done:
        ids, reverse = allocate(room, np.int32), np.empty(room, np.uint8)
        jump, names = (np.zeros(room, np.uint8), np.zeros((2, room), np.int64)) if has_extras else (None, None)
        count, needs_extras = scanner.fill(ids, reverse, jump, names)
        has_extras |= needs_extras
        if not count:
            continue
        if count < room:  # or the batch would hold on to the spare room
            ids = np.concatenate([ids[:count]], out=allocate(count, np.int32))
        columns = {
            "segment_id": arrow(ids, None if names is None else ids >= 0),
            "reverse": arrow(reverse[:count].view(np.bool_)),
            "jump": falses(count) if jump is None else arrow(jump[:count].view(np.bool_)),
        }
        if names is not None and columns["segment_id"].null_count:
            columns["_name"] = Spans(lists.block, names[0, :count], names[1, :count]).text()
        batches.append(pa.RecordBatch.from_arrays(list(columns.values()), list(columns)))
    return StepLists(batches, scanner.counts, scanner.gappy)
