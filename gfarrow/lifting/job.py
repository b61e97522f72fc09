"""One file of features through one mapping: the lines that come out, and what there is to say about them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import BYTES, TEXT, Ints, arrow, concat, numpy
from gfarrow.core.errors import GfarrowError, plural, warn
from gfarrow.engine.catalog import Catalog
from gfarrow.lifting.agp import AgpLift
from gfarrow.lifting.features import BED, GFF3, FeatureFile, Features, decoded
from gfarrow.lifting.graph import GraphLift
from gfarrow.lifting.lines import lifted_lines, written_names
from gfarrow.lifting.mapping import Copies, Intervals, Reason
from gfarrow.loading import PathLike
from gfarrow.scan.names import NameIndex

_REGION = r"^##sequence-region(\s|$)"
_REASONS = {
    Reason.UNKNOWN_SEQUENCE: ("unknown-sequence", "no sequence has this name"),
    Reason.OUT_OF_RANGE: ("out-of-range", "it reaches beyond its sequence"),
    Reason.ABSENT: ("absent", "the target has none of its bases"),
    Reason.PARTIAL: ("partial", "the target has too few of its bases"),
    Reason.SPLIT: ("split", "the target has its bases, but not in order on one sequence"),
}


@dataclass
class Lifted:
    """What became of some consecutive lines."""

    features: Features
    copies: Copies | None
    lines: pa.Array
    """One for each copy."""
    other_rows: Ints
    """The lines among them that are no features, as rows of `features.all_lines`."""
    unmapped: Ints
    """Rows of `features`."""
    reasons: Ints
    shares: np.ndarray
    """Of each unmapped feature, how much the target has."""

    def unmapped_lines(self) -> pa.Array:
        """Each as it was, after a comment with its reason."""
        comments = pa.array([f"# {name}: {meaning}" for name, meaning in _REASONS.values()], TEXT)
        percent = concat(" (", np.floor(self.shares * 100 + 1e-9).astype(np.int64), "%)")
        share = pc.if_else(arrow(self.reasons == Reason.PARTIAL), percent, None)
        lines = self.features.all_lines[self.features.rows[self.unmapped]].text()
        return concat(comments.take(arrow(self.reasons)), share, "\n", lines)


@dataclass
class _Tally:
    features: int = 0
    repeated: int = 0
    reasons: Counter[Reason] = field(default_factory=Counter)
    lost_ids: list[pa.Array] = field(default_factory=list)


class Job:
    """Every fault of the features is raised on making one, before anything is written."""

    def __init__(self, catalog: Catalog, features: PathLike, onto: str | None, min_match: float) -> None:
        if not 0 <= min_match <= 1:
            raise GfarrowError(f"--min-match is a share of a feature's bases, from 0 to 1, not {min_match:g}")
        self._name, format = catalog.contents.name, catalog.contents.format
        if format.name != "agp" and "graph" not in format.sql:
            raise GfarrowError(f"{self._name}: features are lifted through an AGP file or a graph, not {format.title}")
        route = AgpLift(catalog, onto) if format.name == "agp" else GraphLift(catalog, onto)
        self.file, self._min_match = FeatureFile(features, catalog.settings), min_match
        surveys = list(self.file.map(_survey))
        names = pc.unique(pa.concat_arrays([pa.array([], BYTES), *(names for names, _ in surveys)]))
        self._has_regions = any(has_regions for _, has_regions in surveys)
        self._sources = NameIndex(names)
        self._mapping = route.mapping([decoded(name) for name in names.to_pylist()], self.file.dialect is GFF3)
        self.targets = self._mapping.targets.names.cast(TEXT)
        self._written_targets = written_names(self.targets, self.file.dialect)
        self._tally = _Tally()

    def batches(self) -> Iterator[Lifted]:
        """Go through them once, and then call `report`."""

        def begun(features: Features) -> Iterator[Lifted]:
            # A block is nearly always one batch, which a thread makes. Any others wait until they are wanted.
            batches = self._batches(features)
            return chain([next(batches)], batches)

        tally = self._tally
        for lifted in chain.from_iterable(self.file.map(begun)):
            tally.features += len(lifted.unmapped)
            tally.reasons.update(dict(zip(Reason, np.bincount(lifted.reasons).tolist(), strict=False)))
            if lifted.copies:
                counts = np.bincount(lifted.copies.feature)
                tally.features += int(np.count_nonzero(counts))
                tally.repeated += int(np.count_nonzero(counts > 1))
            if self.file.dialect is GFF3 and len(lifted.unmapped):
                tally.lost_ids.append(_attribute(lifted.features, lifted.unmapped, "ID"))
            yield lifted

    def _batches(self, features: Features) -> Iterator[Lifted]:
        intervals, first = features.intervals(self._sources), 0
        if not len(features):
            none = np.empty(0, np.int64)
            yield Lifted(features, None, pa.array([], TEXT), features.other_rows, none, none, none)
        for stop, copies in self._mapping.copies(intervals, self._min_match):
            unmapped = first + np.flatnonzero(np.bincount(copies.feature - first, minlength=stop - first) == 0)
            owners = np.searchsorted(features.rows[1:], features.other_rows)  # the feature that each line follows
            others = features.other_rows[(owners >= first) & (owners < stop)]
            lines = lifted_lines(features, copies, self._written_targets)
            yield Lifted(features, copies, lines, others, unmapped, *self._reasons(intervals, unmapped))
            first = stop

    def _reasons(self, intervals: Intervals, rows: Ints) -> tuple[Ints, np.ndarray]:
        return self._mapping.reasons(intervals.subset(rows), self._min_match) if len(rows) else (rows, rows)

    def texts(self) -> Iterator[tuple[pa.Array, Lifted]]:
        """The lines of the output, each batch with what it was made from."""
        regions = self._region_lines() if self._has_regions else None
        for lifted in self.batches():
            if not len(lifted.other_rows):
                yield lifted.lines, lifted
                continue
            others = lifted.features.all_lines[lifted.other_rows].text()
            if self._has_regions and (stated := pc.match_substring_regex(others.view(BYTES), _REGION)).true_count:
                first = pc.index(stated, True).as_py()
                line_end = "\r\n" if others.view(BYTES)[first].as_py().endswith(b"\r\n") else "\n"
                replacements = ["".join(line + line_end for line in regions or ()), *[""] * (stated.true_count - 1)]
                others, regions = pc.replace_with_mask(others, stated, pa.array(replacements, TEXT)), None
            rows = lifted.features.rows[lifted.copies.feature] if lifted.copies else lifted.other_rows[:0]
            order = np.argsort(np.append(rows, lifted.other_rows), kind="stable")
            yield pa.concat_arrays([lifted.lines, others]).take(arrow(order)), lifted

    def _region_lines(self) -> list[str]:
        """One for each target that gets a feature. They precede the features, so this takes a pass of its own."""
        used = np.zeros(len(self._written_targets), np.bool_)

        def mark(features: Features) -> None:
            for _, copies in self._mapping.copies(features.intervals(self._sources), self._min_match):
                used[copies.target] = True

        for _ in self.file.map(mark):
            pass
        _, start, end = self._mapping.targets
        names = self._written_targets.filter(arrow(used))
        return list(concat("##sequence-region", names, start[used] + 1, end[used], separator=" ").to_pylist())

    def report(self, advice: str = "") -> None:
        """Warns of all that did not simply lift. `advice` says where to find the features that did not at all."""
        name, tally, sources = self.file.name, self._tally, self._mapping.sources
        if len(unknown := sources.names.filter(arrow(sources.end < 0))):
            more = f" or {plural(len(unknown) - 1, 'other')}" if len(unknown) > 1 else ""
            warn(f"{name}: {self._name} has no sequence {unknown[0].as_py()!r}{more}; {self._mapping.advice}")
        if lost := tally.reasons.total():
            counts = ", ".join(f"{count:,} {_REASONS[reason][0]}" for reason, count in tally.reasons.items() if count)
            warn(f"{name}: {lost:,} of {plural(tally.features, 'feature')} did not lift ({counts}){advice}")
        if tally.repeated and self._mapping.chained:
            ids = "" if self.file.dialect is BED else ", with the same attributes"
            warn(f"{name}: {plural(tally.repeated, 'feature')} lifted to several places; each has a row{ids}")
        if orphans := self._orphans():
            warn(f"{name}: {plural(orphans, 'feature')} lifted without the Parent, which did not")
        if self.file.fasta_line:
            warn(f"{name}:{self.file.fasta_line}: the sequences from here on are not lifted; they remain the source's")

    def _orphans(self) -> int:
        lost = pa.concat_arrays([pa.array([], BYTES), *self._tally.lost_ids]).drop_null()
        if not len(lost):
            return 0
        index, kept = NameIndex(lost), np.zeros(len(lost) + 1, np.bool_)

        def children(features: Features) -> tuple[Ints, Ints]:
            """The lifted lines that name a lost ID as a parent, and which."""
            batches = self._mapping.copies(features.intervals(self._sources), self._min_match)
            rows = np.unique(np.concatenate([features.rows[:0], *(copies.feature for _, copies in batches)]))
            kept[index.find(_attribute(features, rows, "ID").drop_null())] = True  # an ID may have several lines
            parents = pc.split_pattern(_attribute(features, rows, "Parent"), ",")
            found = index.find(parents.flatten()).astype(np.int64)
            return features.line_numbers[rows][numpy(pc.list_parent_indices(parents))][found >= 0], found[found >= 0]

        lines, parents = map(np.concatenate, zip(*self.file.map(children), strict=True))
        return len(np.unique(lines[~kept[parents]]))


def _survey(features: Features) -> tuple[pa.Array, bool]:
    """The names that these features are on, and whether a line states a sequence's range."""
    features.parts  # noqa: B018  (it raises for wrong blocks)
    others = features.all_lines[features.other_rows].binary()
    has_regions = features.dialect is not BED and pc.match_substring_regex(others, _REGION).true_count > 0
    return features.names.dictionary, has_regions


def _attribute(features: Features, rows: Ints, key: str) -> pa.Array:
    """Null where a line has none."""
    found = pc.extract_regex(features.lines[rows].field(8).binary(), rf"(?:^|; *){key}=(?P<value>[^;]+)")
    return pc.struct_field(found, "value")
