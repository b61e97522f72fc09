"""The mapping that an AGP file states, in either direction."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, numpy, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.agp._placed import placements, sizes
from gfarrow.lifting.mapping import Blocks, Mapping, Sequences
from gfarrow.lifting.names import examples, name_forms
from gfarrow.scan.names import NameIndex


class AgpLift:
    """Onto the outermost objects, or onto the innermost components."""

    def __init__(self, catalog: Catalog, onto: str | None) -> None:
        if onto not in (None, "objects", "components"):
            raise GfarrowError(f"{catalog.contents.name}: an AGP file lifts onto objects or components, not {onto!r}")
        self._catalog, self._upward = catalog, onto != "components"

    def mapping(self, names: list[str], escaped: bool) -> Mapping:
        catalog, upward = self._catalog, self._upward
        catalog.warn_of("_unliftable_rows")
        placed = placements(catalog)
        sides = [("component_id", "component_start"), ("object", "object_start")]
        (source_name, source_start), (target_name, target_start) = sides if upward else sides[::-1]
        column = whole(catalog.relation("agp").table(source_name)[source_name])
        known = pc.unique(column.drop_null())
        index = NameIndex(known)
        rows = np.full(len(names), -1)
        for forms in name_forms(names, escaped):
            rows = np.where(rows < 0, index.find(pa.array(forms, TEXT)), rows)

        placed = placed.filter(placed["is_outermost" if upward else "is_innermost"])
        targets = pc.dictionary_encode(whole(placed[target_name]).cast(TEXT))
        blocks = Blocks(
            index.find(whole(placed[source_name])).astype(np.int64),
            numpy(placed[source_start]),
            numpy(placed["length"]),
            numpy(targets.indices).astype(np.int64),
            numpy(placed[target_start]),
            numpy(placed["reverse"]),
        )
        found = rows >= 0
        ends = np.full(len(names), -1)
        # A component may go on after the last base that is used.
        ends[found] = np.iinfo(np.int64).max if upward else sizes(catalog, known.take(rows[found]), of_objects=True)
        target_ends = sizes(catalog, targets.dictionary, of_objects=upward)
        return Mapping(
            Sequences(pa.array(names, TEXT), np.zeros_like(ends), ends),
            Sequences(targets.dictionary, np.zeros_like(target_ends), target_ends),
            blocks.on_sources(rows[found], np.flatnonzero(found), np.zeros(found.sum(), np.int64)),
            "" if found.all() else self._advice(names[int(found.argmin())], known, targets.dictionary),
        )

    def _advice(self, name: str, sources: pa.Array, targets: pa.Array) -> str:
        source, target = ("components", "objects") if self._upward else ("objects", "components")
        advice = f"its {source} have names like {examples(sources, name)}" if len(sources) else f"it has no {source}"
        if pc.index(targets, name).as_py() >= 0:
            return f"{advice}. {name!r} is one of its {target}, which --onto {source} lifts from"
        return advice
