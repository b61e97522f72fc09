"""Alleles and genotypes, for a block of the reference's passes at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from gfarrow.core.arrays import Bytes, Ids, Ints, Mask, offsets_of
from gfarrow.core.batches import bounded_slices
from gfarrow.core.parallel import ordered_map
from gfarrow.core.store import release_pages
from gfarrow.graph.bases import joined_bases
from gfarrow.graph.traversals import calls_at, distinct_in_groups, genotypes_of, walk_steps
from gfarrow.kernels.sites import Passes, Sites

T = TypeVar("T")
BLOCK_BYTES = 16 << 20


@dataclass(frozen=True)
class Block:
    variants: Ints
    """The records that have more than one allele."""

    # For each record, which is a pass.
    contigs: Ints
    positions: Ints
    entries: Ids
    exits: Ids
    anchors: Bytes
    """The base that goes before each of its alleles, or 0."""
    called: Ints
    genotypes: Ids
    """A column for each haplotype; -1 where there is none."""
    conflicts: Mask
    """A column for each sample."""
    alleles: Ints
    """Its alleles are those from `alleles[i]` up to `alleles[i + 1]`. The first is the reference's."""

    # For each allele: its haplotypes, and its places in `bases` and `handles`.
    counts: Ints
    base_starts: Ints
    base_counts: Ints
    step_starts: Ints
    step_stops: Ints

    bases: Bytes
    handles: Ids


def map_blocks(function: Callable[[Block], T], sites: Sites) -> Iterator[T]:
    """`function` of each block, in order and on threads. A site that outweighs a block is one by itself."""
    settings, weights = sites.settings, offsets_of(sites.weights[sites.passes.sites])
    room = min(BLOCK_BYTES, settings.in_flight_memory // (settings.threads + 1))

    return ordered_map(
        lambda rows: function(_block(sites, sites.passes.take(rows))),
        bounded_slices(weights, room),
        settings.threads,
        weight=lambda rows: int(weights[rows.stop] - weights[rows.start]),
        budget=settings.in_flight_memory,
    )


def _block(sites: Sites, passes: Passes) -> Block:
    """Calls are first merged by walk, so that the bases of each walk are joined only once; and then by bases."""
    store, segments = sites.store, sites.bases
    calls, owners, starts, sizes = calls_at(store, sites.runs, sites.usual, passes.sites, passes.walks)
    call_walks, first_calls, walks = distinct_in_groups(store, starts, sizes, calls)
    steps, turned = offsets_of(sizes[first_calls]), np.repeat(passes.turned, np.diff(walks)).view(np.uint8)
    handles, offsets = walk_steps(store, starts[first_calls], steps, turned, segments.lengths)
    bases = joined_bases(segments.data, segments.starts, segments.lengths, handles, offsets)
    base_starts, base_counts = offsets[steps[:-1]], np.diff(offsets[steps])
    walk_alleles, firsts, alleles = distinct_in_groups(bases, base_starts, base_counts, walks)
    genotypes, counts, conflicts = genotypes_of(
        calls, owners, call_walks, walk_alleles, alleles, sites.haplotypes.offsets
    )
    uneven = np.minimum.reduceat(base_counts, walks[:-1]) < np.maximum.reduceat(base_counts, walks[:-1])
    last_bases = joined_bases(
        segments.data, segments.starts, segments.lengths, passes.entries, np.arange(len(uneven) + 1)
    )
    release_pages(store)
    release_pages(segments.data)
    return Block(
        variants=np.flatnonzero(np.diff(alleles) > 1),
        contigs=passes.contigs,
        positions=passes.starts + ~uneven,
        entries=passes.entries,
        exits=passes.exits,
        anchors=last_bases * uneven,
        called=np.add.reduceat(counts, alleles[:-1]),
        genotypes=genotypes,
        conflicts=conflicts,
        alleles=alleles,
        counts=counts,
        base_starts=base_starts[firsts],
        base_counts=base_counts[firsts],
        step_starts=steps[firsts],
        step_stops=steps[firsts + 1],
        bases=bases,
        handles=handles,
    )
