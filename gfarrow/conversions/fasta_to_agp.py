"""Scaffolds as AGP 2.1 objects and their contigs, split at runs of N."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.arrays import Bytes, Ints, Mask, arrow, concat, numpy, offsets_and_bytes, text_array, whole
from gfarrow.core.errors import GfarrowError, plural, warn
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.agp.write import HEADER
from gfarrow.formats.base import Buffer
from gfarrow.formats.common.text_lines import fields, file_bytes
from gfarrow.formats.fasta.write import fasta_records
from gfarrow.sequences.bases import n_edges
from gfarrow.sequences.building import obstacle

OPTIONS = ("contigs", "min_gap")
MIN_GAP = 10


class _Parts(NamedTuple):
    """The contigs and gaps of some records. Part i is `bases[offsets[i]:offsets[i + 1]]`, of record `records[i]`."""

    bases: Bytes
    offsets: Ints
    records: Ints
    is_gap: Mask
    names: pa.Array
    """For a contig, its name."""


def plan(catalog: Catalog, options: Options) -> Plan:
    min_gap = MIN_GAP if options.min_gap is None else options.min_gap
    if min_gap < 1:
        raise GfarrowError(f"--min-gap must be at least 1, not {min_gap}")
    if cause := obstacle(catalog, "conversions/fasta_to_agp/names"):
        raise GfarrowError(cause)
    records = catalog.relation("sequences").table("name", "length")
    if (empty := int(np.count_nonzero(numpy(records["length"]) == 0))) == records.num_rows:
        raise GfarrowError(f"{catalog.contents.name}: AGP describes sequences, and every record here is empty")
    separator = _separator(whole(records["name"]))

    def contigs() -> Iterator[Buffer]:
        for batch in catalog.relation("sequences").batches("name", "sequence"):
            parts = _split(batch, min_gap, separator)
            keep = arrow(~parts.is_gap)
            yield fasta_records(parts.names.filter(keep), text_array(parts.offsets, parts.bases).filter(keep))

    losses = {"records with no sequence": empty}
    return Plan(losses, _lines(catalog, min_gap, separator), contigs() if options.contigs else None)


def _separator(names: pa.Array) -> str:
    """What goes between a scaffold's name and its contig's number, so that no contig is named like a scaffold."""

    def clashes(separator: str) -> bool:
        stems = pc.struct_field(pc.extract_regex(names, rf"^(?P<stem>.*){separator}\d+$"), 0)
        return bool(pc.is_in(stems.drop_null(), names).true_count)

    return "_" if not clashes("_") else next(text for n in count(1) if not clashes(text := "_" * n + "ctg"))


def _lines(catalog: Catalog, min_gap: int, separator: str) -> Iterator[Buffer]:
    yield HEADER
    comments = catalog.spool(sqlfiles.query("conversions/fasta_to_agp/comments"))
    yield from (file_bytes(batch["text"]) for batch in comments.batches())
    lower_case = 0
    for batch in catalog.relation("sequences").batches("name", "sequence"):
        parts = _split(batch, min_gap, separator)
        if not len(parts.records):
            continue
        highest = np.maximum.reduceat(parts.bases, parts.offsets[:-1])
        lower_case += int(np.count_nonzero(highest[parts.is_gap] == ord("n")))
        firsts, lengths = np.searchsorted(parts.records, parts.records), np.diff(parts.offsets)
        starts = parts.offsets[:-1] - parts.offsets[firsts]
        gap = fields("N", arrow(lengths), "scaffold", "yes", "unspecified")
        rest = pc.if_else(arrow(parts.is_gap), gap, fields("W", parts.names, "1", arrow(lengths), "+"))
        numbers = map(arrow, (starts + 1, starts + lengths, np.arange(len(lengths)) - firsts + 1))
        yield file_bytes(fields(batch["name"].take(arrow(parts.records)), *numbers, rest))
    if lower_case:
        warn(f"{catalog.contents.name}: {plural(lower_case, 'gap')} had a lower-case n, which is built again as N")


def _split(batch: pa.RecordBatch, min_gap: int, separator: str) -> _Parts:
    bounds, bases = offsets_and_bytes(batch["sequence"])
    # A run of N may go on into the next record, so it is cut there before it is measured.
    cuts = np.union1d(n_edges(bases), bounds)
    gaps = np.flatnonzero((bases[cuts[:-1]] | 0x20 == ord("n")) & (np.diff(cuts) >= min_gap))
    offsets = np.union1d(bounds, np.append(cuts[gaps], cuts[gaps + 1]))
    records, is_gap = np.searchsorted(bounds, offsets[:-1], "right") - 1, np.isin(offsets[:-1], cuts[gaps])
    contigs_so_far = np.cumsum(~is_gap)
    numbers: Ints = contigs_so_far - (contigs_so_far - ~is_gap)[np.searchsorted(records, records)]
    return _Parts(bases, offsets, records, is_gap, concat(batch["name"].take(arrow(records)), separator, numbers))
