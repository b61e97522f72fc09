"""GFA1 as GFA2: links and containments become edges, jumps gaps, and paths and walks O lines."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from gfarrow.conversions.plan import Options, Plan
from gfarrow.conversions.staging import Stage
from gfarrow.core.arrays import arrow, concat, numpy, whole
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.formats.common.text_lines import write_lines
from gfarrow.formats.gfa.gfa2 import FORMAT
from gfarrow.formats.gfa.gfa2.write import LINE_WRITERS, group_lines, item_texts
from gfarrow.graph.adjacency import Adjacency
from gfarrow.graph.handles import Positions

OPTIONS = ()
_FILES = ("headers", "segments", "names", "edges", "gaps", "gap_items", "separators", "groups", "other_lines")


def plan(catalog: Catalog, options: Options) -> Plan:
    stage = Stage(catalog, "gfa1_to_gfa2", _FILES)
    return Plan(stage.losses, _text(catalog, stage))


def _text(catalog: Catalog, stage: Stage) -> Iterator[Buffer]:
    names, gaps = SegmentNames(catalog.contents.tables), stage.rows["gap_items"].table()
    index = Positions(np.concatenate([numpy(gaps["from_id"]), numpy(gaps["to_id"])]))
    tails, heads = (index.handles(numpy(gaps[f"{side}_id"]), numpy(gaps[f"{side}_reverse"])) for side in ("from", "to"))
    adjacency = Adjacency(len(index), tails, heads)

    def items(steps: pa.Table) -> pa.Array:
        """Where a link joins the same two segments, a jump is listed: `a+;b+` -> `a+`, `gap7+ b+`."""
        texts = item_texts(steps, names)
        if not gaps.num_rows:
            return texts
        handles = index.handles(numpy(steps["segment_id"]), numpy(steps["reverse"]))
        rows = adjacency.between(np.roll(handles, 1), handles) >> 1  # each direction has a row of its own
        return concat(whole(gaps["item"]).take(arrow(rows, (rows >= 0) & numpy(steps["jump"]))), texts, separator=" ")

    groups = group_lines(stage.rows["groups"], catalog.relation("steps"), items, catalog.settings)
    yield from write_lines(
        stage.contents(FORMAT), catalog.settings, LINE_WRITERS, stage.remaining_lines("groups", groups)
    )
