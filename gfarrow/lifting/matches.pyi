from gfarrow.core.arrays import Ids, Ints, Mask

class Visits:
    """The target's steps, by segment. A step's shift is how far it starts after the end of the step before.

    No match goes across a positive shift, so the first step of each path needs one.
    """

    def __init__(self, segments: int, handles: Ids, shifts: Ints) -> None: ...
    def matches(self, handles: Ids, shifts: Ints, paths: Ints) -> tuple[Ints, Ints, Ints, Ints, Mask]:
        """Each longest stretch of these steps that the target has too, and which steps are in a tangle.

        A stretch is its first and last step, the target's step for the first, and 1 or -1 for the target's direction.
        A tangle is a segment that both the path and the target pass more than 64 times. A stretch must have a step
        outside tangles, which keeps the work linear in the steps.
        """
