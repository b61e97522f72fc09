"""GFA1 as GFA2: links and containments become edges, jumps gaps, and paths and walks O lines."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from gfarrow.conversions.plan import Options, Plan
from gfarrow.conversions.staging import Stage
from gfarrow.core.arrays import arrow, concat, numpy, whole
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Piece
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.formats.common.spelling import write_lines
from gfarrow.formats.gfa.gfa2 import FORMAT
from gfarrow.formats.gfa.gfa2.expansion import Pairs, tokens
from gfarrow.formats.gfa.gfa2.write import SPELLERS, group_lines, spell_items

OPTIONS = ()
_FILES = ("headers", "segments", "names", "edges", "gaps", "gap_items", "separators", "groups", "other_lines")


def plan(catalog: Catalog, options: Options) -> Plan:
    stage = Stage(catalog, "gfa1_to_gfa2", _FILES)
    return Plan(stage.losses, _pieces(catalog, stage))


def _pieces(catalog: Catalog, stage: Stage) -> Iterator[Piece]:
    names, gaps = SegmentNames(catalog.contents.tables), stage.rows["gap_items"].table()
    pairs = Pairs(tokens(gaps["from_id"], gaps["from_reverse"]), tokens(gaps["to_id"], gaps["to_reverse"]))

    def items(steps: pa.Table) -> pa.Array:
        """Where a link joins the same two segments, a jump is spelled out: `a+;b+` -> `a+`, `gap7+ b+`."""
        spelled = spell_items(steps, names)
        if not gaps.num_rows:
            return spelled
        token = tokens(steps["segment_id"], steps["reverse"])
        rows = pairs.find(np.roll(token, 1), token)
        return concat(whole(gaps["item"]).take(arrow(rows, (rows >= 0) & numpy(steps["jump"]))), spelled, separator=" ")

    groups = group_lines(stage.rows["groups"], catalog.relation("steps"), items, catalog.settings)
    yield from write_lines(stage.contents(FORMAT), catalog.settings, SPELLERS, stage.kept_lines("groups", groups))
