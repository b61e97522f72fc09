"""Both functions take steps as `positions`, in runs of one path each that `offsets` divides them into.

`ranks` has a row for each run: its path's rank, and the first ranks of its haplotype and of its sample, which are -1
for a path that has none. Runs come in order of rank, from one call to the next too.
"""

from gfarrow.core.arrays import Ids, Ints

def count_visits(steps: Ints, tallies: Ids, positions: Ids, offsets: Ints, ranks: Ids) -> None:
    """Adds to each segment's `steps` and `tallies`: paths, haplotypes, samples, and the last rank, at first -1."""

def first_visits(last_ranks: Ids, positions: Ids, offsets: Ints, ranks: Ids) -> tuple[Ids, Ints]:
    """The positions that are new to their sample, and how many each run has. `last_ranks` is at first all -1."""
