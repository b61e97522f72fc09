"""GFA2 as GFA1: the views `links`, `containments`, `jumps` and `paths` become lines."""

from collections.abc import Iterator

from gfarrow.conversions.plan import Options, Plan
from gfarrow.conversions.staging import Stage
from gfarrow.core.arrays import numpy
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.formats.common.text_lines import NumberedLines, write_lines
from gfarrow.formats.gfa.gfa1 import FORMAT
from gfarrow.formats.gfa.gfa1.write import LINE_WRITERS, path_lines
from gfarrow.graph.steps import paths_with_steps

OPTIONS = ()
_FILES = ("segments", "edges", "links", "containments", "jumps", "groups", "paths", "headers", "other_lines")


def plan(catalog: Catalog, options: Options) -> Plan:
    stage = Stage(catalog, "gfa2_to_gfa1", _FILES)
    return Plan({**stage.losses, "fragments": catalog.relation("fragments").rows}, _text(catalog, stage))


def _text(catalog: Catalog, stage: Stage) -> Iterator[Buffer]:
    names, settings = SegmentNames(catalog.contents.tables), catalog.settings
    paths = ordered_map(
        lambda some: NumberedLines(numpy(some[0]["line"]), path_lines(*some, names)),
        paths_with_steps(stage.rows["paths"], catalog.relation("_group_steps")),
        settings.threads,
        weight=lambda some: 32 * some[1].num_rows,
        budget=settings.in_flight_memory,
    )
    yield from write_lines(stage.contents(FORMAT), settings, LINE_WRITERS, stage.remaining_lines("paths", paths))
