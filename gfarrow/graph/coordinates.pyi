from gfarrow.core.arrays import Ids, Ints

def step_ends(lengths: Ints, handles: Ids, shifts: Ints | None, offsets: Ints) -> tuple[Ints, Ints]:
    """The end of each step, and how many steps of each run have a known one. After those the end stands still.

    `lengths` has one for each position, or -1. A step starts its shift after the end of the one before. Each run of
    `offsets` starts at 0.
    """
