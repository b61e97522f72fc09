"""BED, GFF3 and GTF files, as lines of which only the coordinates are read."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Bytes, Ints, Mask, arrow, numpy, offsets_and_bytes, offsets_of
from gfarrow.core.errors import GfarrowError
from gfarrow.core.lazy import cached_property
from gfarrow.core.parallel import ordered_map
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Spool
from gfarrow.io.compression import split_extension
from gfarrow.io.sources import Source
from gfarrow.kernels.agp._placed import MAX_POSITION
from gfarrow.lifting.mapping import Intervals
from gfarrow.loading import PathLike
from gfarrow.scan.blocks import Block, blocks
from gfarrow.scan.lines import Lines, split_lines
from gfarrow.scan.names import NameIndex
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import Spans, byte_set

T = TypeVar("T")
_BLOCK_SIZE = 1 << 20
_NO_FEATURE = r"^(\s*#|(track|browser)(\s+[^\s0-9]|\s*$))"
_FASTA = re.compile(rb"^(?:##FASTA|>)", re.MULTILINE)
_COLUMN_NAMES = re.compile(rb"(?i)\S+\s+\w*(start|beg)\w*\s+\w*(end|stop)\w*(\s|$)")


class Dialect(NamedTuple):
    """Columns count from 0."""

    title: str
    start: int
    strand: int
    least_columns: int
    first_position: int


BED = Dialect("BED", start=1, strand=5, least_columns=3, first_position=0)
GFF3 = Dialect("GFF3", start=3, strand=6, least_columns=8, first_position=1)
GTF = GFF3._replace(title="GTF")
_BY_EXTENSION = {".bed": BED, ".gff": GFF3, ".gff3": GFF3, ".gtf": GTF, ".gff2": GTF}


@dataclass(frozen=True)
class Text:
    """Some lines of the file."""

    data: Bytes
    first_line: int
    """Its number, from 1."""
    header_line: int
    """The number of the line that names the columns, or 0."""
    is_fasta: bool


class Features:
    """The lines of a Text. Positions count from 0, and ends are excluded."""

    def __init__(self, text: Text, dialect: Dialect, file: str) -> None:
        self.dialect, self._file, self._first_line = dialect, file, text.first_line
        self.block = Block.of(text.data)
        lines = split_lines(self.block).lines
        self.all_lines = _with_line_ends(lines)
        """Every line as it was, with its line end."""
        is_feature = (lines.spans.size > 0) & (lines.number != text.header_line - text.first_line + 1)
        doubtful = np.flatnonzero(byte_set(b"#tb \t").take(lines.spans.byte(0)))
        is_feature[doubtful] &= ~numpy(pc.match_substring_regex(lines.spans[doubtful].binary(), _NO_FEATURE))
        is_feature &= not text.is_fasta
        self.rows, self.other_rows = np.flatnonzero(is_feature), np.flatnonzero(~is_feature)
        self.lines, self.whole = lines[is_feature], self.all_lines[is_feature]
        self.spaced: Mask = (self.lines.n_fields < dialect.least_columns) & (dialect is BED)
        """The features whose columns are separated by spaces. `lines` and `whole` have tabs for them."""
        if self.spaced.any():
            whole = self.whole.binary()
            tabbed = pc.replace_substring_regex(pc.replace_substring_regex(whole, "^[ \t]+", ""), "[ \t]+", "\t")
            self.lines = split_lines(Block.of(offsets_and_bytes(pc.if_else(self.spaced, tabbed, whole))[1])).lines
            self.whole = _with_line_ends(self.lines)
        self._refuse(
            self.lines.n_fields < dialect.least_columns,
            lambda row: (
                f"{dialect.title} has at least {dialect.least_columns} columns"
                f"{'' if dialect is BED else ', separated by tabs'}, and this line has {self.lines.n_fields[row]}"
            ),
        )
        self.start = self._positions(dialect.start, "start", dialect.first_position) - dialect.first_position
        self.end = self._positions(dialect.start + 1, "end", 0)
        self._refuse(self.end < self.start, lambda row: f"the end, {self.end[row]}, is before the start")

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def line_numbers(self) -> Ints:
        return self.rows + self._first_line

    @cached_property
    def names(self) -> pa.DictionaryArray:
        return pc.dictionary_encode(self.lines.field(0).binary())

    @cached_property
    def thick(self) -> tuple[Mask, Ints, Ints]:
        """The features whose columns 7 and 8 are a range within them, and those ranges."""
        if self.dialect is not BED or not (self.lines.n_fields >= 8).any():
            return np.zeros(len(self), np.bool_), self.start, self.start
        (start, has_start, _), (end, has_end, _) = (integers(self.lines.field(column)) for column in (6, 7))
        valid = has_start & has_end & (self.start <= start) & (start <= end) & (end <= self.end)
        return valid, np.where(valid, start, 0), np.where(valid, end, 0)

    @cached_property
    def parts(self) -> tuple[Mask, Ints, Ints, Ints]:
        """The features that have BED12 blocks; and the offsets, starts and ends of all features' parts."""
        blocked = (self.lines.n_fields >= 12) & (self.dialect is BED)
        if blocked.any():
            counts = integers(self.lines.field(9)).values
            texts = [self.lines.field(column).rstrip(",").binary() for column in (10, 11)]
            for text in texts:
                blocked &= numpy(pc.match_substring_regex(text, "^[0-9]{1,17}(,[0-9]{1,17})*$"))
            n_sizes, n_starts = (numpy(pc.count_substring(text, ",")) + 1 for text in texts)
            # Formats that add their own columns to BED may have three single numbers here.
            single = (counts == 1) & self.lines.field(11).rstrip(",").equals(b"0")
            blocked &= (n_sizes > 1) & (n_starts > 1) | single
            self._refuse(
                blocked & ((n_sizes != counts) | (n_starts != counts)),
                lambda row: f"blockCount is {counts[row]}, with {n_sizes[row]} sizes and {n_starts[row]} starts",
            )
        if not blocked.any():
            return blocked, np.arange(len(self) + 1), self.start, self.end
        counts = np.where(blocked, counts, 1)
        sizes, starts = (_numbers(text.filter(arrow(blocked))) for text in texts)
        feature, listed = np.repeat(np.arange(len(self)), counts), np.repeat(blocked, counts)
        start, end = self.start[feature], self.end[feature]
        start[listed] += starts
        end[listed] = start[listed] + sizes
        wrong = end > self.end[feature]
        wrong[1:] |= (start[1:] < end[:-1]) & (feature[1:] == feature[:-1])
        offsets = offsets_of(counts)
        wrong_features = np.logical_or.reduceat(wrong, offsets[:-1])
        self._refuse(wrong_features, lambda _: "the blocks overlap, are out of order, or pass the feature's end")
        return blocked, offsets, start, end

    def intervals(self, sources: NameIndex) -> Intervals:
        source = sources.find(self.names.dictionary).astype(np.int64).take(numpy(self.names.indices))
        return Intervals(source, *self.parts[1:], *self.thick[1:])

    def _positions(self, column: int, what: str, least: int) -> Ints:
        field = self.lines.field(column)
        values, valid, _ = integers(field)
        self._refuse(
            ~valid | (values < least) | (values > MAX_POSITION),
            lambda row: (
                f"the {what}, in column {column + 1} of {self.dialect.title}, must be a whole number from "
                f"{least} to 2^59, not {decoded(field[row : row + 1].binary()[0].as_py()[:40])!r}"
            ),
        )
        return values

    def _refuse(self, wrong: Mask, cause: Callable[[int], str]) -> None:
        if wrong.any():
            row = int(wrong.argmax())
            raise GfarrowError(f"{self._file}:{self.line_numbers[row]}: {cause(row)}")


class FeatureFile:
    """A whole file, to go through several times. What exceeds its share of memory waits in a temporary file."""

    def __init__(self, path: PathLike, settings: Settings) -> None:
        self._settings, self._spool = settings, Spool(settings.scratch_memory)
        self._texts = []
        self.fasta_line = self._header_line = 0
        """Where a GFF file's sequences begin, or 0."""
        line, dialect = 1, None
        with Source(path) as source:
            self.name = source.name
            if b"\0" in source.head:
                raise GfarrowError(f"{self.name}: this is binary data, and features must be BED, GFF3 or GTF")
            stated = _stated_dialect(source)
            for block in blocks(source, min(settings.block_size, _BLOCK_SIZE)):
                data = block.text.tobytes()
                block.release()
                dialect = dialect or self._dialect_of(data, line, stated)
                may_begin = (dialect or stated) is GFF3 and not self.fasta_line and (b">" in data or b"##FASTA" in data)
                fasta = _FASTA.search(data) if may_begin else None
                for index, part in enumerate([data[: fasta.start()], data[fasta.start() :]] if fasta else [data]):
                    self.fasta_line = line if index else self.fasta_line
                    if part:
                        held = self._spool.keep(pa.record_batch({"text": arrow(np.frombuffer(part, np.uint8))}))
                        self._texts.append((held, line))
                    line += int(np.count_nonzero(np.frombuffer(part, np.uint8) == ord("\n")))
        self.dialect = dialect or stated or BED

    def _dialect_of(self, data: bytes, first_line: int, stated: Dialect | None) -> Dialect | None:
        """By the first feature, if these lines have one."""
        for number, line in enumerate(data.split(b"\n"), first_line):
            if stated is GFF3 and _FASTA.match(line):
                return GFF3
            if not line.strip() or re.match(_NO_FEATURE.encode(), line):
                continue
            fields, words = line.split(b"\t"), line.split()
            if any(len(cells) >= 3 and cells[1].isdigit() and cells[2].isdigit() for cells in (fields, words)):
                return BED
            if len(fields) >= 8 and fields[3].isdigit() and fields[4].isdigit():
                quoted = len(fields) > 8 and re.match(rb"\s*[^\s=]+ +[^\s=]", fields[8])
                return stated if stated in (GFF3, GTF) else GTF if quoted else GFF3
            if _COLUMN_NAMES.match(line) and not self._header_line:
                self._header_line = number
                continue
            if stated is None:
                raise GfarrowError(
                    f"{self.name}:{number}: this is not BED, which has whole numbers in its tab-separated columns 2 "
                    f"and 3, nor GFF3 or GTF, which have them in 4 and 5: {decoded(line[:60])!r}"
                )
            return stated
        return None

    def _readers(self) -> Iterator[Callable[[], Features]]:
        """For each block, a function that reads it."""
        for held, line in self._texts:
            text = Text(numpy(self._spool.load(held)["text"]), line, self._header_line, 0 < self.fasta_line <= line)
            yield partial(Features, text, self.dialect, self.name)

    def map(self, function: Callable[[Features], T]) -> Iterator[T]:
        """On threads, in order."""
        return ordered_map(lambda read: function(read()), self._readers(), self._settings.threads)


def decoded(text: bytes) -> str:
    return text.decode(errors="backslashreplace")


def _stated_dialect(source: Source) -> Dialect | None:
    if version := re.search(rb"(?m)^##gff-version\s+([23])", source.head):
        return GFF3 if version[1] == b"3" else GTF
    return _BY_EXTENSION.get(split_extension(source.name)[0])


def _with_line_ends(lines: Lines) -> Spans:
    """Of all the lines of a block."""
    block, start = lines.spans.block, lines.spans.start
    return Spans(block, start, np.append(start[1:], block.stop)[: len(start)])


def _numbers(lists: pa.Array) -> Ints:
    """[b"1,20", b"3"] -> [1, 20, 3]."""
    return numpy(pc.split_pattern(lists, ",").flatten().cast(TEXT).cast(pa.int64()))
