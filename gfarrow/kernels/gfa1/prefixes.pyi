from gfarrow.core.arrays import Bytes, Ids, Ints

class Prefixes:
    def __init__(self, reach: Ints) -> None:
        """Room for `reach[handle]` bases of each handle, which must be no more than its sequence has."""

    def fill(self, positions: Ids, offsets: Ints, text: Bytes) -> None:
        """Takes what is needed of these segments' sequences. Threads may share the work."""

    def differences(self, handles: Ids, starts: Ints, opposites: Ids, sizes: Ints) -> Ints:
        """How many of each handle's `sizes` bases from `starts` differ from the reverse complement of the first bases
        of its opposite."""
