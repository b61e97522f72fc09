"""The sites along a reference, and every path's traversals of them, from one pass over the steps."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Bytes, Ids, Ints, Mask, arrow, concat, numpy, offsets_and_bytes, offsets_of, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.core.store import joined
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.adjacency import Adjacency
from gfarrow.graph.handles import link_keys
from gfarrow.graph.snarls import crossings, junctions_of
from gfarrow.graph.steps import paths_with_steps
from gfarrow.graph.traversals import find_traversals, first_calls, runs_of, walk_bases
from gfarrow.kernels.layout import Layout
from gfarrow.kernels.paths import MAX_POSITION, path_origins, path_owners, path_stems
from gfarrow.kernels.reference import obstacle, other_haplotypes, reference_paths
from gfarrow.kernels.segment_index import ENDS, SegmentIndex

# About what a block of records needs for each.
_CALL_BYTES, _STEP_BYTES, _BASE_BYTES = 32, 24, 2
_MAX_DEPTH = 4  # each level of snarls that is tried reads the steps again


class SegmentBases:
    """The sequence at each position, in upper case. Get it with `catalog.shared(SegmentBases)`."""

    def __init__(self, catalog: Catalog) -> None:
        sizes = [np.empty(0, np.int64)]

        def upper_case() -> Iterator[Bytes]:
            for batch in catalog.relation("segments").batches("line", "name", "sequence"):
                offsets, bases = offsets_and_bytes(batch["sequence"])
                bases = bases & np.uint8(0xDF)
                if len(bases) and (bases.min() < ord("A") or bases.max() > ord("Z")):
                    wrong = np.argmax((bases < ord("A")) | (bases > ord("Z")))
                    row = np.searchsorted(offsets, wrong, "right") - 1
                    raise GfarrowError(
                        f"{catalog.contents.name}:{batch['line'][row]}: the sequence of segment {batch['name'][row]} "
                        "is not all letters, so it can be no allele"
                    )
                sizes.append(np.diff(offsets))
                yield bases

        self.data = joined(upper_case(), catalog.settings.scratch_memory)
        offsets, rows = offsets_of(np.concatenate(sizes)), catalog.shared(SegmentIndex).rows
        self.starts, self.lengths = offsets[rows], np.diff(offsets)[rows]


class _Steps(NamedTuple):
    """Those of the reference."""

    handles: Ids
    paths: Ints
    walks: Ints
    """Goes up with each path and each jump."""
    ends: Ints


class Passes(NamedTuple):
    """Each time that the reference crosses a site, by contig and position."""

    sites: Ints
    contigs: Ints
    starts: Ints
    """Of the first base inside, on the contig and counted from 0."""
    entries: Ids
    exits: Ids
    turned: Mask
    """Whether it runs against the site's first pass, in whose direction all walks are stored."""
    walks: Ints
    """The reference's own, as a place in the store."""

    def take(self, rows: Ints | slice) -> "Passes":
        return Passes._make(column[rows] for column in self)


class Sites:
    """Once this is made, reading it runs no SQL. graph/traversals describes `store`, `runs` and `usual`."""

    def __init__(self, catalog: Catalog, reference: str | None) -> None:
        chosen = reference_paths(catalog, reference)
        if message := obstacle(catalog):
            raise GfarrowError(message)
        self.settings, self._file, self._index = catalog.settings, catalog.contents.name, catalog.shared(SegmentIndex)
        self._paths = catalog.relation("paths").table("line", "name", "n_steps")
        self.bases, self.haplotypes = catalog.shared(SegmentBases), other_haplotypes(catalog, chosen)
        counted, eligible = chosen | numpy(catalog.shared(path_owners).sample_keys.is_valid()), self.bases.lengths > 0
        for _ in range(_MAX_DEPTH):
            positions, contigs = self._follow_reference(catalog, chosen, eligible)
            self.store, self.runs = self._traversals(catalog, counted)
            if not len(self.haplotypes.numbers) or not (uncrossed := self._uncrossed_contigs()).any():
                break
            eligible[positions[uncrossed[contigs]]] = False
        self.weights += _CALL_BYTES * np.maximum(self._call_counts(), len(self.haplotypes.numbers))

    def _call_counts(self) -> Ints:
        changes = np.zeros(len(self.usual) + 1, np.int64)
        np.add.at(changes, self.runs[:, 1:3].min(axis=1), 1)
        np.add.at(changes, self.runs[:, 1:3].max(axis=1) + 1, -1)
        return np.cumsum(changes[:-1])

    def _uncrossed_contigs(self) -> Mask:
        """Those whose sites only the reference crosses, and may hold others. A graph that was cut from a larger one has
        ragged ends, which can make one site of it all."""
        uncrossed = np.zeros(len(self.contig_names), np.bool_)
        uncrossed[self.passes.contigs[self._usual_walks[self.passes.walks] > 1]] = True
        uncrossed[self.passes.contigs[self._call_counts()[self.passes.sites] > 1]] = False
        return uncrossed

    def _follow_reference(self, catalog: Catalog, chosen: Mask, eligible: Mask) -> tuple[Ids, Ints]:
        """Finds the sites, the passes and the reference's own walks. Returns the boundaries, and the contig of each."""
        steps = self._reference_steps(catalog, chosen)
        contigs, origins = self._place_contigs(catalog, chosen, steps)
        boundaries, entries, exits = crossings(self._junctions(catalog, steps), steps.handles, steps.walks, eligible)
        self._boundaries = boundaries.view(np.uint8)

        tails, heads = steps.handles[entries], steps.handles[exits]
        firsts = np.sort(np.unique(link_keys(tails, heads), return_index=True)[1])
        self._sites = Adjacency(len(self._index), tails[firsts], heads[firsts])
        offsets, no_sites = offsets_of(np.bincount(steps.walks)), np.empty(0, np.int64)
        self._usual_walks, own, links, _ = find_traversals(
            self._sites, self._boundaries, steps.handles, offsets, steps.handles[:0], no_sites
        )
        sites, self.usual = links >> 1, own[firsts].astype(np.int64)
        self._repeated = np.flatnonzero(np.bincount(sites) > 1)

        paths = steps.paths[entries]
        starts, turned = origins[paths] + steps.ends[entries], links & 1 == 1
        passes = Passes(sites.astype(np.int64), contigs[paths], starts, tails, heads, turned, own.astype(np.int64))
        self.passes = passes.take(np.lexsort((passes.starts, passes.contigs)))
        self.weights = np.zeros(len(firsts), np.int64)
        """For each site, about the bytes that making its record takes."""
        np.maximum.at(self.weights, sites, self._walk_weights(self._usual_walks, own))
        on_boundary = boundaries[steps.handles >> 1]
        return steps.handles[on_boundary] >> 1, contigs[steps.paths[on_boundary]]

    def _error(self, path_id: int, cause: str) -> GfarrowError:
        line, name, _ = self._paths.slice(path_id, 1).to_pylist()[0].values()
        return GfarrowError(f"{self._file}:{line}: path {name} {cause}")

    def _undefined(self, path_id: int) -> GfarrowError:
        return self._error(path_id, "visits a segment that no line defines; `gfarrow validate` names it")

    def _reference_steps(self, catalog: Catalog, chosen: Mask) -> _Steps:
        """On the way, this refuses any path that states overlaps of its own."""
        overlaps = catalog.relation("paths").batches("overlaps")
        wanted = chosen | np.concatenate([numpy(pc.match_substring_regex(b[0], "[1-9]")) for b in overlaps])
        stop = offsets_of(numpy(self._paths["n_steps"]))[np.flatnonzero(wanted)[-1] + 1]
        parts = [(np.empty(0, np.int32), np.empty(0, np.int64), np.empty(0, np.bool_), np.empty(0, np.int64))]
        for placed in catalog.shared(Layout).placed(self.bases.lengths, wanted):
            batch, paths = placed.batch, placed.batch.path_of_steps()
            if placed.shifts is not None and (overlapping := (placed.shifts != 0) & ~batch.jump).any():
                raise self._error(paths[overlapping.argmax()], "has overlaps, and variants need a graph with none")
            own = chosen[paths]
            if (undefined := own & (placed.handles < 0)).any():
                raise self._undefined(paths[undefined.argmax()])
            if (far := own & ~(placed.known & (placed.ends < MAX_POSITION))).any():
                raise self._error(paths[far.argmax()], "has a jump that is longer than any sequence")
            parts.append((placed.handles[own], paths[own], batch.jump[own], placed.ends[own]))
            if batch.start + len(batch) >= stop:
                break
        handles, paths, jumps, ends = map(np.concatenate, zip(*parts, strict=True))
        return _Steps(handles, paths, np.cumsum(jumps | (np.diff(paths, prepend=-1) != 0)) - 1, ends)

    def _place_contigs(self, catalog: Catalog, chosen: Mask, steps: _Steps) -> tuple[Ints, Ints]:
        """Sets the contigs' names and lengths. Returns each reference path's contig, and its start on that."""
        stems = pc.coalesce(catalog.shared(path_stems), concat("path_at_line_", whole(self._paths["line"])))
        self.contig_names = stems.filter(arrow(chosen)).unique().sort()
        contigs = numpy(pc.index_in(stems, self.contig_names), -1).astype(np.int64)
        origins = catalog.shared(path_origins)
        self.contig_lengths = np.zeros(len(self.contig_names), np.int64)
        lasts = np.flatnonzero(np.diff(steps.paths, append=-1))
        np.maximum.at(self.contig_lengths, contigs[steps.paths[lasts]], origins[steps.paths[lasts]] + steps.ends[lasts])
        return contigs, origins

    def _junctions(self, catalog: Catalog, steps: _Steps) -> Ids:
        junctions = junctions_of(len(self._index), map(self._index.ends, catalog.relation("links").batches(*ENDS)))
        apart = (junctions[steps.handles[:-1]] != junctions[steps.handles[1:] ^ 1]) & (np.diff(steps.walks) == 0)
        if apart.any():
            cause = "takes a step that no link allows; `gfarrow validate` names it"
            raise self._error(steps.paths[apart.argmax()], cause)
        return junctions

    def _walk_weights(self, walks: Ids, starts: Ids) -> Ints:
        steps = walks[starts].astype(np.int64)
        return _STEP_BYTES * steps + _BASE_BYTES * walk_bases(walks, starts, self.bases.lengths)

    def _traversals(self, catalog: Catalog, counted: Mask) -> tuple[Ids, Ints]:
        """The store, and the runs of the `counted` paths in the order of their names. An owner is a haplotype."""
        all_runs: list[Ints] = [np.empty((0, 5), np.int64)]

        def stored() -> Iterator[Bytes]:
            yield self._usual_walks.view(np.uint8)
            size = len(self._usual_walks)
            for walks, calls, runs, sites, weights in ordered_map(
                lambda rows: self._traverse(*rows),
                paths_with_steps(catalog.relation("paths"), catalog.relation("steps")),
                self.settings.threads,
                weight=lambda rows: _STEP_BYTES * len(rows[1]),
                budget=self.settings.in_flight_memory,
            ):
                np.add.at(self.weights, sites, weights)
                all_runs.append(runs[counted[runs[:, 0]]] + np.array([0, 0, 0, size + len(walks), size]))
                size += len(walks) + len(calls)
                yield from (walks.view(np.uint8), calls.view(np.uint8))

        store = joined(stored(), self.settings.scratch_memory).view(np.int32)
        runs = np.concatenate(all_runs)
        ranks = numpy(pc.rank(self._paths["name"], tiebreaker="first"))
        runs = runs[np.argsort(ranks[runs[:, 0]], kind="stable")]
        runs[:, 0] = self.haplotypes.of_paths[runs[:, 0]]
        return store, runs

    def _traverse(self, paths: pa.RecordBatch, steps: pa.Table) -> tuple[Ids, Ids, Ints, Ids, Ints]:
        """The walks, calls and runs of some whole paths; and the site and weight of each walk."""
        path_ids, offsets = numpy(paths["path_id"]), offsets_of(numpy(paths["n_steps"]))
        handles = self._index.handles(numpy(steps["segment_id"]), numpy(steps["reverse"]))
        if len(handles) and handles.min() < 0:
            raise self._undefined(path_ids[np.searchsorted(offsets, handles.argmin(), "right") - 1])
        unbroken = np.union1d(offsets, np.flatnonzero(numpy(steps["jump"])))
        walks, calls, links, call_offsets = find_traversals(
            self._sites, self._boundaries, handles, unbroken, self._usual_walks, self.usual
        )
        if len(self._repeated):  # each pass of the reference reads all calls, so a loop would cost its square
            checked = np.isin(links >> 1, self._repeated)
            calls, links, call_offsets = first_calls(walks, calls, links, call_offsets, checked)
        runs = runs_of(links, call_offsets)
        runs[:, 0] = path_ids[np.searchsorted(offsets, unbroken[runs[:, 0]], "right") - 1]
        own = np.flatnonzero(calls >= 0)
        return walks, calls, runs, links[own] >> 1, self._walk_weights(walks, calls[own])


def sites_of(catalog: Catalog, reference: str) -> Sites:
    """Made once for all the kernels that ask for the same reference in turn."""
    latest = catalog.shared(_latest_sites)
    if (sites := latest.get(reference)) is None:
        latest.clear()
        sites = latest[reference] = Sites(catalog, reference)
    return sites


def _latest_sites(catalog: Catalog) -> dict[str, Sites]:
    return {}
