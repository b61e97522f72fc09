"""The mapping from a graph's paths onto other paths, or onto its segments."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ids, Ints, numpy
from gfarrow.core.errors import GfarrowError, warn
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.layout import Layout
from gfarrow.kernels.segment_index import SegmentIndex, segment_lengths, segment_names
from gfarrow.lifting.mapping import NO_TARGET, Blocks, Mapping, Sequences
from gfarrow.lifting.matches import Visits
from gfarrow.lifting.names import MAX_ORIGIN, PathNames, name_forms

_STEPS_AT_ONCE = 1 << 20


class Steps(NamedTuple):
    """Those of whole paths, with positions that count from each path's first base."""

    path: Ints
    handle: Ids
    start: Ints
    end: Ints

    @classmethod
    def joined(cls, parts: Iterable["Steps"]) -> "Steps":
        none = np.empty(0, np.int64)
        return cls(*map(np.concatenate, zip(cls(none, none.astype(np.int32), none, none), *parts, strict=True)))

    def shifts(self) -> Ints:
        """As `Visits` takes them."""
        shifts = np.ones(len(self.path), np.int64)
        np.subtract(self.start[1:], self.end[:-1], out=shifts[1:], where=self.path[1:] == self.path[:-1])
        return shifts

    def extents(self) -> dict[int, tuple[int, int]]:
        """Where each path starts and ends."""
        first, last = (np.flatnonzero(np.diff(self.path, **{side: -1})) for side in ("prepend", "append"))
        ranges = zip(self.start[first].tolist(), self.end[last].tolist(), strict=True)
        return dict(zip(self.path[first].tolist(), ranges, strict=True))


class GraphLift:
    def __init__(self, catalog: Catalog, onto: str | None) -> None:
        self._catalog, self._names = catalog, PathNames(catalog)
        self._targets = {} if onto in (None, "segments") else self._names.targets(str(onto))
        if onto != "segments" and not self._targets:
            cause = "say what to lift onto" if onto is None else f"there is no sample, haplotype or path {onto!r}"
            advice = self._names.advice(onto or "", with_samples=True)
            raise GfarrowError(
                f"{catalog.contents.name}: {cause} ({advice}); "
                "--onto takes SAMPLE, SAMPLE#HAPLOTYPE, a path or segments"
            )

    def mapping(self, names: list[str], escaped: bool) -> Mapping:
        found = [
            next(filter(None, map(self._names.on_sequence, forms)), {})
            for forms in zip(*name_forms(names, escaped), strict=True)
        ]
        uses = [(path, source, origin) for source, paths in enumerate(found) for path, origin in paths.items()]
        paths, sources, origins = np.array(uses, np.int64).reshape(-1, 3).T
        target = _Paths(self._catalog, self._names, self._targets) if self._targets else _Segments(self._catalog)
        parts = [target.blocks(Steps.joined([]))]
        extents: dict[int, tuple[int, int]] = {}
        for steps in _steps(self._catalog, self._names, paths):
            parts.append(target.blocks(steps))
            extents |= steps.extents()
        ranges = np.array([extents.get(path, (0, 0)) for path in paths.tolist()], np.int64).reshape(-1, 2)
        unknown = next((name for name, paths in zip(names, found, strict=True) if not paths), None)
        return Mapping(
            _sequences(pa.array(names, TEXT), sources, ranges + origins[:, None]),
            target.sequences,
            Blocks.joined(parts).on_sources(paths, sources, origins),
            "" if unknown is None else self._names.advice(unknown),
            chained=bool(self._targets),
        )


class _Segments:
    def __init__(self, catalog: Catalog) -> None:
        names = segment_names(catalog)
        self.sequences = Sequences(names, np.zeros(len(names), np.int64), catalog.shared(segment_lengths))

    def blocks(self, steps: Steps) -> Blocks:
        path, handle, start, end = steps
        return Blocks(path, start, end - start, (handle >> 1).astype(np.int64), np.zeros_like(start), handle % 2 == 1)


class _Paths:
    """The paths to lift onto."""

    def __init__(self, catalog: Catalog, names: PathNames, targets: dict[int, tuple[str, int]]) -> None:
        self._paths = np.array(sorted(targets), np.int64)
        self._steps = Steps.joined(_steps(catalog, names, self._paths))
        self._visits = Visits(len(catalog.shared(SegmentIndex)), self._steps.handle, self._steps.shifts())
        extents = self._steps.extents()
        ranges = np.array([extents.get(path, (0, 0)) for path in self._paths.tolist()], np.int64)
        stems, origins = (list(column) for column in zip(*map(targets.get, self._paths.tolist()), strict=True))
        # Where vg's fragments overlap, their starts are running numbers, and only their whole names have positions.
        overlapping = _overlapping(stems, origins, ranges[:, 1].tolist())
        for row, path in enumerate(self._paths.tolist()):
            if stems[row] in overlapping and names.whole_name(path) == f"{stems[row]}#{origins[row]}":
                stems[row], origins[row] = names.whole_name(path), 0
        encoded = pc.dictionary_encode(pa.array(stems, TEXT).fill_null("*"))
        self._sequence, self._origins = numpy(encoded.indices).astype(np.int64), np.array(origins, np.int64)
        self.sequences = _sequences(encoded.dictionary, self._sequence, ranges + self._origins[:, None])

    def blocks(self, steps: Steps) -> Blocks:
        first, last, other, way, tangled = self._visits.matches(steps.handle, steps.shifts(), steps.path)
        row = np.searchsorted(self._paths, self._steps.path[other])
        target_start = self._origins[row] + self._steps.start[np.minimum(other, other + way * (last - first))]
        start, none = steps.start[first], np.zeros(tangled.sum(), np.int64)
        matched = steps.path[first], start, steps.end[last] - start, self._sequence[row], target_start, way < 0
        lengths = steps.end[tangled] - steps.start[tangled]
        unplaced = steps.path[tangled], steps.start[tangled], lengths, none + NO_TARGET, none, none > 0
        return Blocks.joined([Blocks(*matched), Blocks(*unplaced)])


def _overlapping(stems: list[str], origins: list[int], lengths: list[int]) -> set[str]:
    """The stems whose fragments overlap."""
    fragments = sorted(zip(map(str, stems), origins, lengths, strict=True))
    pairs = pairwise(fragments)
    return {stem for (stem, origin, length), (other, start, _) in pairs if stem == other and start < origin + length}


def _sequences(names: pa.Array, rows: Ints, ranges: Ints) -> Sequences:
    """Each name with the range that its paths cover. `rows` has each path's name."""
    start, end = np.full(len(names), 2 * MAX_ORIGIN), np.full(len(names), -1)
    np.minimum.at(start, rows, ranges[:, 0])
    np.maximum.at(end, rows, np.maximum(ranges[:, 1], 0))
    return Sequences(names, start, end)


def _steps(catalog: Catalog, names: PathNames, paths: Ints) -> Iterator[Steps]:
    """The steps of these paths that have positions, a few whole paths at a time."""
    count = len(names.paths)
    if len(stable := np.unique(paths[paths >= count])):
        query = sqlfiles.query("lifting/stable_steps")
        found = catalog.table(query, {"names": [names.stable_names[path - count] for path in stable]})
        rows, ids, start, end = map(numpy, found.columns)
        yield Steps(stable[rows], 2 * catalog.shared(SegmentIndex).positions(ids), start, end)
    wanted = np.isin(np.arange(count), paths)
    held: list[Steps] = []
    lost: dict[int, int] = {}
    size = 0
    for placed in catalog.shared(Layout).placed(wanted=wanted) if wanted.any() else ():
        batch, known_steps = placed.batch, placed.known_steps.tolist()
        for run in np.flatnonzero(wanted[batch.path_ids]).tolist():
            path, low, before = int(batch.path_ids[run]), int(batch.offsets[run]), 0 if run else batch.steps_before
            if size >= _STEPS_AT_ONCE and not before:
                yield Steps.joined(held)
                held, size = [], 0
            known = slice(low, low + known_steps[run])
            handles, ends = placed.handles[known], placed.ends[known]
            starts = ends - placed.segment_lengths.take(handles >> 1)
            if known_steps[run] < batch.sizes[run]:
                lost.setdefault(path, before + known_steps[run])
            held.append(Steps(np.full(len(ends), path), handles, starts, ends))
            size += len(ends)
    yield Steps.joined(held)
    for path, step in list(lost.items())[:1]:
        more = f" (and {len(lost) - 1:,} more)" if len(lost) > 1 else ""
        warn(
            f"{catalog.contents.name}:{names.paths['line'][path]}: path {names.whole_name(path)} has no positions from "
            f"step {step:,} on, where a length or an overlap is unknown or wrong; nothing lifts there{more}"
        )
