"""An AGP file's objects, built from the sequences of its components."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.arrays import arrow, text_array, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.fasta.write import fasta_records
from gfarrow.sequences import building
from gfarrow.sequences.bases import TILE, Bases

OPTIONS = ("components",)


def plan(catalog: Catalog, options: Options) -> Plan:
    if not options.components:
        raise GfarrowError(f"{catalog.contents.name}: an AGP file holds no bases; give them with --components FILE")
    building.refuse_obstacles(catalog, building.LAYOUT)
    rows = building.buildable_rows(catalog)
    components = building.attach_components(catalog, options.components)
    building.refuse_obstacles(catalog, *building.source_obstacles(catalog))
    bases = building.component_bases(catalog, components)
    building.require_bases(catalog, rows, bases, components)
    building.require_letters(catalog, bases, components, b"*-.=")
    return Plan({}, _records(rows, bases, catalog.settings.threads))


def _records(rows: pa.Table, bases: Bases, threads: int) -> Iterator[Buffer]:
    """Each tile is wrapped alone, and only an object's first has a name."""
    objects = whole(rows["object"])
    for stretches in building.built(rows, bases, threads):
        tiles = np.flatnonzero(stretches.starts % TILE == 0)
        names = objects.take(arrow(stretches.rows[tiles], stretches.starts[tiles] == 0))
        yield fasta_records(
            names, text_array(np.append(stretches.offsets[tiles], len(stretches.bases)), stretches.bases)
        )
