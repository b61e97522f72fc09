"""An AGP file's objects, built from the sequences of its components."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.arrays import arrow, text_array, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Piece
from gfarrow.formats.fasta.write import fasta_records
from gfarrow.sequences import building
from gfarrow.sequences.bases import TILE, Bases
from gfarrow.sequences.given import attach_components

OPTIONS = ("components",)


def plan(catalog: Catalog, options: Options) -> Plan:
    if options.components is None:
        raise GfarrowError(f"{catalog.contents.name}: an AGP file holds no bases; give them with --components FILE")
    building.refuse_obstacles(catalog, "agp/layout")
    rows = building.buildable_rows(catalog)
    given = attach_components(catalog, options.components)
    building.refuse_obstacles(catalog, "agp/sources")
    bases = building.component_bases(catalog, given)
    building.require_bases(catalog, rows, bases, given)
    building.require_letters(catalog, bases, given, b"*-.=")
    return Plan({}, _records(rows, bases, catalog.settings.threads))


def _records(rows: pa.Table, bases: Bases, threads: int) -> Iterator[Piece]:
    """Each tile is wrapped alone, and only an object's first has a name."""
    objects = whole(rows["object"])
    for pieces in building.built(rows, bases, threads):
        tiles = np.flatnonzero(pieces.starts % TILE == 0)
        names = objects.take(arrow(pieces.rows[tiles], pieces.starts[tiles] == 0))
        yield fasta_records(names, text_array(np.append(pieces.offsets[tiles], len(pieces.bases)), pieces.bases))
