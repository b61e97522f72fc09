"""The tables that `--components` and `--objects` add for the rules."""

from typing import TYPE_CHECKING

from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.sequences import comparing
from gfarrow.sequences.bases import Bases
from gfarrow.sequences.building import component_bases, obstacle
from gfarrow.sequences.given import attach_components, read_given

if TYPE_CHECKING:
    from gfarrow.validation.runner import Checks


def attach_references(catalog: Catalog, checks: "Checks") -> None:
    contents, settings = catalog.contents, catalog.settings
    if contents.format.name != "agp":
        raise GfarrowError(
            f"{contents.name}: --components, --objects, --mode and --submission are for AGP files, "
            f"and this is {contents.format.title}"
        )
    components = attach_components(catalog, checks.components) if checks.components else None
    objects = read_given(catalog, checks.objects, "object") if checks.objects else None
    if objects:
        catalog.attach("_given_objects", objects.distinct("object"))
    if not components:
        return
    catalog.attach("_given_components", components.distinct("component_id"))
    if not components.sequences:
        return

    nested = catalog.has_rows("_nested") and not any(obstacle(catalog, name) for name in ("agp/layout", "agp/sources"))
    bases = component_bases(catalog, components, nested=nested)
    rows = catalog.relation("_sound_rows").table()
    found = {
        "_n_runs": comparing.n_runs(bases, len(components.names)),
        "_switch_points": comparing.switch_points(rows, bases),
    }
    if objects and objects.sequences:
        theirs = Bases.of(objects, settings.scratch_memory)
        found["_different_bases"] = comparing.different_bases(rows, bases, theirs, settings.threads)
    for name, table in found.items():
        catalog.attach(name, Relation.of(table))
