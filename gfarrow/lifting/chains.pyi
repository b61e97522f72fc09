from gfarrow.core.arrays import Ints

class Runs:
    """Blocks: `start` to `end` of a source lies from `target` on, on a track. All positions are within 2**60 of 0.

    Unless they are `chained`, each block under a feature is a copy of its own.
    """

    def __init__(
        self, sources: int, source: Ints, start: Ints, end: Ints, track: Ints, target: Ints, *, chained: bool
    ) -> None: ...
    def copies(
        self,
        source: Ints,
        needed: Ints,
        offsets: Ints,
        start: Ints,
        end: Ints,
        thick_start: Ints,
        thick_end: Ints,
        first: int,
    ) -> tuple[int, Ints, Ints]:
        """The copies, with at least the `needed` bases, of some features from `first` on; and where to go on.

        Feature i has the parts `offsets[i]` up to `offsets[i + 1]` of `start` and `end`, in order. The columns of the
        copies are the feature, the track, the bases, the parts, and three ranges: on the source, on the track, and the
        thick one on the track. The last array has the ranges of the copies' parts on their tracks.
        """

class Coverage:
    """The bases of each source that lie in any block."""

    def __init__(self, sources: int, source: Ints, start: Ints, end: Ints) -> None: ...
    def before(self, source: Ints, position: Ints) -> Ints:
        """How many lie before each position."""
