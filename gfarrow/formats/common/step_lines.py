"""Lines that hold a list of steps: the reverse of scan/steps.py."""

import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, numpy, text_array
from gfarrow.formats.common._step_lines import written_steps
from gfarrow.formats.common.ids import SegmentNames


def step_lines(
    openings: pa.Array, steps: pa.Table, closings: pa.Array, offsets: Ints, marks: Mask, names: SegmentNames
) -> pa.Array:
    """Each opening, its steps and its closing. The steps are `>1<2` where `marks` is set, else `1+,2-`; none are `*`.

    A line can be as large as its steps' whole share of memory, so it is written once and not joined from parts.
    """
    ids, reverse, jump = (numpy(steps[column]) for column in ("segment_id", "reverse", "jump"))
    return text_array(*written_steps(openings, closings, offsets, marks, ids, reverse, jump, names.text))
