from gfarrow.core.arrays import Bytes, Ids, Ints, Mask
from gfarrow.graph.handles import Positions

class PhraseCutter:
    """Cuts steps into phrases of about `mean_steps`, and keeps each distinct one, numbered in order of appearance."""

    def __init__(self, mean_steps: int) -> None: ...
    @property
    def nbytes(self) -> int: ...
    def cut(self, ids: Ids, reverse: Bytes, jump: Bytes, starts: Ints) -> Ints:
        """The occurrences that the next steps complete: 4 * phrase, plus 2 after a jump, plus 1 if turned.

        `starts` are the rows at which a path begins, ascending and distinct.
        """

    def flush(self) -> Ints:
        """The occurrence of the steps that are left, if any are."""

    def phrases(self) -> tuple[Ids, Ints]:
        """The first id of each phrase, and the offsets of their moves."""

    def moves_of(self, phrases: Ints) -> Ids: ...

class Phrases:
    """Phrase i starts at `first_ids[i]`, and has the moves from `offsets[i]` up to `offsets[i + 1]`."""

    first_ids: Ids
    offsets: Ints
    moves: Ids
    sizes: Ints

    def __init__(self, first_ids: Ids, offsets: Ints, moves: Ids) -> None: ...
    def __len__(self) -> int: ...
    def steps(self, occurrences: Ints) -> tuple[Ids, Mask]:
        """The ids and orientations of these occurrences' steps, end to end."""

    def count_groups(self, index: Positions, occurrences: Ints, groups: Ints) -> Ints:
        """For each position, the distinct groups whose occurrences visit it. `groups` must ascend."""

    def count_steps(self, index: Positions, counts: Ints) -> Ints:
        """For each position, the steps on it if each phrase occurs `counts` times."""
