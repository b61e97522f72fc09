"""A run is a row of: its owner, its first and last site, its first call, and where its calls count their walks from.

Only `find_traversals` takes steps as a file has them. The others trust what it gave, once every handle is defined.
"""

from gfarrow.core.arrays import Bytes, Ids, Ints, Mask
from gfarrow.graph.adjacency import Adjacency

def find_traversals(
    sites: Adjacency, boundaries: Bytes, handles: Ids, offsets: Ints, usual_walks: Ids, usual: Ints
) -> tuple[Ids, Ids, Ids, Ints]:
    """The walks, the calls, each call's oriented link, and the offsets of the paths' calls. `offsets` are their steps'.

    `sites` has a link from each site's first boundary to its second. A call is the place of its walk, or -1 if that is
    the one at `usual[site]` in `usual_walks`.
    """

def first_calls(walks: Ids, calls: Ids, links: Ids, offsets: Ints, checked: Mask) -> tuple[Ids, Ids, Ints]:
    """Without each `checked` call that repeats an earlier one of its path, in site and walk."""

def runs_of(links: Ids, offsets: Ints) -> Ints:
    """A run's owner is its path. Links [4, 6, 3, 1] of one path -> [[0, 2, 3, 0, 0], [0, 1, 0, 2, 0]]."""

def walk_bases(walks: Ids, starts: Ids, lengths: Ints) -> Ints:
    """The length of each of the walks at `starts`."""

def calls_at(store: Ids, runs: Ints, usual: Ints, sites: Ints, own_walks: Ints) -> tuple[Ints, Ids, Ints, Ints]:
    """For each of the `sites`, a call of its own walk with the owner -1, and then those of the runs, in their order.

    `store` has all walks and calls. Returns each site's offset, and each call's owner and the start and count of its
    handles in `store`.
    """

def distinct_in_groups(values: Ids | Bytes, starts: Ints, sizes: Ints, groups: Ints) -> tuple[Ids, Ints, Ints]:
    """Numbers stretches of `values`, so that equal ones in a group have one number.

    Returns the numbers, the first stretch of each, and each group's first number.
    [x, y, x], [y, y] -> [0, 1, 0, 2, 2], [0, 1, 3], [0, 2, 3].
    """

def walk_steps(store: Ids, starts: Ints, offsets: Ints, turned: Bytes, lengths: Ints) -> tuple[Ids, Ints]:
    """The handles of these walks end to end, backwards where `turned` is set, and the offsets of their bases."""

def genotypes_of(
    calls: Ints, owners: Ids, walks: Ids, walk_alleles: Ids, alleles: Ints, samples: Ints
) -> tuple[Ids, Ints, Mask]:
    """For each record and haplotype, its allele or -1; for each allele, its haplotypes; for each record and sample,
    whether a haplotype has several alleles. Such a one gets -1, as do all of a sample with more alleles than them.

    `calls` and `alleles` are the records' offsets, and `samples` divides the haplotypes.
    Each call has an owner and a walk.
    """
