"""The tokenizer for O and U lines."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Mask, arrow, numpy
from gfarrow.formats.common.records import Records
from gfarrow.formats.gfa.gfa2.fields import identifier
from gfarrow.scan.lines import Lines
from gfarrow.scan.spans import Spans
from gfarrow.scan.steps import MAX_BATCH_STEPS, SPACES, StepLists, step_lists


def read_groups(records: Records, lines: Lines) -> None:
    cause = " line needs an identifier or *, then its items"
    lines = records.reject(lines, lines.n_fields < 2, "incomplete-record", "the ", lines.field(0), cause)
    found = item_lists(lines.field(2), lines.spans.byte(0) == ord("O"))
    if (unsigned := found.unsigned.size > 0).any():
        cause = "' of the O line is not a name followed by + or -"
        read_groups(records, records.reject(lines, unsigned, "unsigned-step", "the item '", found.unsigned, cause))
        return
    name, empty = lines.field(1), found.counts == 0
    records.fault(lines, found.gappy & ~empty, "empty-step", "group ", name, " has an empty item, which is skipped")
    records.fault(lines, empty, "empty-step", "group ", name, " has no items")
    records.keep_verbatim(lines, found.gappy | empty)
    records.add(
        "groups",
        lines,
        group_id=np.arange(len(lines)),
        record_type=lines.field(0).text(),
        name=identifier(records, lines),
        n_items=found.counts,
        tags=records.tags("groups", lines, 3),
    )
    records.add_batches("group_items", found.batches)


def item_lists(lists: Spans, ordered: Mask, batch_steps: int = MAX_BATCH_STEPS) -> StepLists:
    """The batches have `item_id`, `reverse` and perhaps `_name`. Only the items of an `ordered` list end in a sign."""
    found = step_lists(lists, SPACES, ordered, batch_steps)
    signed = None if ordered.all() else np.repeat(ordered, found.counts)
    batches, start = [], 0
    for steps in found.batches:
        columns = {"item_id": steps["segment_id"], "reverse": steps["reverse"]}
        if signed is not None:
            columns["reverse"] = arrow(numpy(steps["reverse"]), signed[start : start + len(steps)])
        if "_name" in steps.schema.names:
            columns["_name"] = steps["_name"]
        batches.append(pa.record_batch(columns))
        start += len(steps)
    return found._replace(batches=batches, gappy=found.gappy | (lists.size == 0) | (lists.byte(-1) == ord(" ")))
