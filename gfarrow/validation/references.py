"""The tables that `--components`, `--objects` and `--mode` add for the rules of AGP."""

from typing import TYPE_CHECKING

import pyarrow as pa

from gfarrow.core.arrays import TEXT
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog

if TYPE_CHECKING:
    from gfarrow.sequences.named import NamedSequences
    from gfarrow.validation.runner import Checks

ATTACHED = (
    "_mode",  # mode
    "_listed_components",  # component_id, length: each name in --components
    "_listed_objects",  # object, length: each name in --objects
    "_n_runs",  # component_id, run_beg, run_end: each run of Ns in --components
    "_switch_points",  # line, previous_component_id, component_id, compared, different: where two components meet
    "_compared_rows",  # line, different, first_different: each row whose bases were compared with --objects
)
"""These exist only with their option, so a rule that reads one names it under `Needs`."""


def attach_references(catalog: Catalog, checks: "Checks") -> None:
    from gfarrow.sequences.building import attach_components
    from gfarrow.sequences.named import NamedSequences

    contents = catalog.contents
    if contents.format.name != "agp":
        raise GfarrowError(
            f"{contents.name}: --components, --objects, --mode and --submission are for AGP files, "
            f"and this is {contents.format.title}"
        )
    if checks.mode:
        catalog.attach("_mode", Relation.of(pa.table({"mode": pa.array([checks.mode], TEXT)})))
    components = attach_components(catalog, checks.components) if checks.components else None
    objects = None
    if checks.objects:
        wanted = catalog.relation("agp").table("object")["object"]
        objects = NamedSequences.read(checks.objects, wanted, catalog.settings)
        catalog.attach("_listed_objects", objects.distinct("object"))
    components, objects = (named if named and named.has_sequences else None for named in (components, objects))
    if components or objects:
        for name, table in _comparisons(catalog, components, objects).items():
            catalog.attach(name, Relation.of(table))


def _comparisons(
    catalog: Catalog, components: "NamedSequences | None", objects: "NamedSequences | None"
) -> dict[str, pa.Table]:
    """Without the components' bases, those of the gaps are still known."""
    from gfarrow.sequences import building, comparing
    from gfarrow.sequences.bases import Bases

    settings, rows, found = catalog.settings, catalog.relation("_comparable_rows").table(), {}
    if components:
        queries = (building.LAYOUT, *building.source_obstacles(catalog))
        nested = catalog.has_rows("_nested_rows") and not any(building.obstacle(catalog, name) for name in queries)
        bases = building.component_bases(catalog, components, nested=nested)
        found["_n_runs"] = comparing.n_runs(bases, len(components.names))
        found["_switch_points"] = comparing.switch_points(rows, bases)
    else:
        bases = Bases.of(None, settings.scratch_memory)
    if objects:
        theirs = Bases.of(objects, settings.scratch_memory)
        found["_compared_rows"] = comparing.compared_rows(rows, bases, theirs, settings.threads)
    return found
