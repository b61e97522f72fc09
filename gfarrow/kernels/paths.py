"""What a graph's paths and stable sequences are called, and where they start. Get each with `catalog.shared`."""

import pyarrow as pa

from gfarrow.core.arrays import TEXT, Ints, numpy, whole
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.path_names import Owners, owners, stems_of

MAX_POSITION = 1 << 61
"""Far enough below 2^63 that a start and a length can be added."""


def path_owners(catalog: Catalog) -> Owners:
    return owners(catalog.relation("paths").table("name", "sample", "haplotype", "contig"))


def path_stems(catalog: Catalog) -> pa.Array:
    """Each path's name without its range."""
    return stems_of(catalog.relation("paths").table("record_type", "name", "seq_start", "seq_end"))


def path_origins(catalog: Catalog) -> Ints:
    """The position of each path's first base on the sequence that its stem names."""
    return numpy(catalog.relation("_path_starts").table("start")["start"]).clip(0, MAX_POSITION)


def has_stable_names(catalog: Catalog) -> bool:
    return "SN" in catalog.contents.facts.tags.get("segments", {})


def stable_names(catalog: Catalog) -> pa.Array:
    """Those of an rGFA, the reference's first."""
    if not has_stable_names(catalog):
        return pa.array([], TEXT)
    return whole(catalog.table(sqlfiles.query("extraction/stable_names")).column(0))
