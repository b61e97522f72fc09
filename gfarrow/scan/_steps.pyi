from gfarrow.core.arrays import Bytes, Ids, Ints, Mask

class StepScanner:
    """Goes through the lists `data[starts[i]:ends[i]]`, a batch of steps at a time."""

    counts: Ints
    gappy: Mask
    unsigned_items: Ints
    """The starts and the ends of `StepLists.unsigned`."""

    def __init__(self, data: Bytes, starts: Ints, ends: Ints, style: bytes, has_signs: Mask | None = None) -> None: ...
    @property
    def done(self) -> bool: ...
    def fill(self, ids: Ids, reverse: Bytes, jump: Bytes | None = None, names: Ints | None = None) -> tuple[int, bool]:
        """Writes the next steps, and says how many, and whether it stopped for want of `jump` and `names`.

        Most lists need neither. A text name has the id -1, and its start and end in the two rows of `names`.
        Those and `jump` begin as zeros.
        """
