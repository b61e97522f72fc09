"""Path records: from lists of links to steps."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, numpy, offsets_and_bytes, text_scalar
from gfarrow.formats.base import Chunk
from gfarrow.formats.gfa.bfa.binary import int32_at, looked_up, rows_with
from gfarrow.formats.gfa.bfa.carriers import carried, has_end_name, record_names
from gfarrow.formats.gfa.bfa.links import NumberedLinks
from gfarrow.formats.gfa.bfa.read_tags import read_tags
from gfarrow.formats.gfa.bfa.runs import Run
from gfarrow.formats.gfa.bfa.segments import Segments
from gfarrow.graph.handles import handles_of
from gfarrow.graph.path_names import name_columns, walk_columns
from gfarrow.graph.steps import STORED_STEPS
from gfarrow.scan.spans import Spans

_BATCH_STEPS = 1 << 18
_NUMBERS = ("haplotype", "seq_start", "seq_end")


def read_paths(segments: Segments, links: NumberedLinks, run: Run) -> Chunk:
    name_at, list_at, tags_at = run.fields
    name, circular = run.names(name_at, list_at), int32_at(run.block, list_at) < 0
    offsets, data = offsets_and_bytes(Spans(run.block, list_at + 4, tags_at).binary())
    taken, offsets = data.view("<i4"), offsets // 4
    sizes = np.diff(offsets)
    handles, last = _tails(run, links, taken, offsets, circular, list_at + 4)
    run.keep_raw(name_at[circular | rows_with(links.unusual(taken), offsets)])

    columns = {
        "record_type": pa.repeat(text_scalar("P"), len(run)),
        "name": name,
        **name_columns(name),
        "overlaps": links.implied_overlaps(taken, offsets, circular),
        "tags": read_tags(run),
    }
    if columns["tags"].null_count < len(run):
        last = np.maximum(last, _apply_carriers(run, columns, segments, sizes, circular))
    n_steps = sizes + (last >= 0)
    run.fault(name_at[n_steps == 0], "empty-step", "the path has no steps")
    chunk = run.chunk("paths", path_id=np.arange(len(run)), n_steps=n_steps, **columns)
    handles = np.insert(handles, offsets[1:][last >= 0], last[last >= 0])
    chunk.tables["steps"] = [
        _steps(segments, handles[low:][:_BATCH_STEPS]) for low in range(0, len(handles), _BATCH_STEPS)
    ]
    return chunk


def _tails(run: Run, links: NumberedLinks, taken: Ids, offsets: Ints, circular: Mask, starts: Ints) -> tuple[Ids, Ids]:
    """Each link's tail; and the handle that each path ends at, or -1 if it is circular or has no links."""

    def refuse(bad: Mask, cause: str) -> None:
        if bad.any():
            index = int(bad.argmax())
            row = int(np.searchsorted(offsets, index, "right")) - 1
            raise run.error(int(starts[row] + 4 * (index - offsets[row])), f"link {taken[index]} {cause}")

    unknown = (taken == 0) | (taken > links.count) | (taken < -links.count)
    refuse(unknown, f"is not one of the file's {links.count:,}, numbered from 1")
    tails, heads = looked_up(links.tails, taken), looked_up(links.heads, taken)
    filled = np.diff(offsets) > 0
    first, final = offsets[:-1][filled], offsets[1:][filled] - 1
    broken = np.zeros(len(taken), np.bool_)
    np.not_equal(heads[:-1], tails[1:], out=broken[1:])
    broken[first] = False
    refuse(broken, "does not start where the link before it ends")
    broken[final] = circular[filled] & (heads[final] != tails[first])
    refuse(broken, "does not return to the start of this circular path")
    last = np.full(len(circular), -1, np.int32)
    last[filled] = np.where(circular[filled], -1, heads[final])
    return tails, last


def _apply_carriers(run: Run, columns: dict[str, pa.Array], segments: Segments, sizes: Ints, circular: Mask) -> Ids:
    """NumberedLinks what the tags carry into `columns`, and returns the handle of each one-step path, else -1.

    Carriers that contradict their record were not written for it. They stay the tags that they are.
    """
    marked, values = carried(columns["tags"])
    has = {name: numpy(value.is_valid()) for name, value in values.items()}
    only_step = _handles_named(values["only_step"], segments)
    valid = numpy(marked) & (~has["only_step"] | (only_step >= 0) & (sizes == 0))

    for name in _NUMBERS:
        numbers = numpy(values[name].cast(pa.uint64())).view(np.int64)
        values[name], valid = arrow(numbers, has[name]), valid & (numbers >= 0)
    walk = np.any([has[name] for name in ("sample", "contig", *_NUMBERS)], axis=0)
    fields = values | {name: values[name].fill_null("") for name in ("sample", "contig")}
    named = numpy(pc.equal(record_names(fields), columns["name"])) & has["sample"] & has["contig"]
    valid &= ~walk | named & ~has["overlaps"] & ~circular & numpy(columns["overlaps"].is_null())
    valid &= ~numpy(pc.equal(values["overlaps"], text_scalar("*")))
    plain = valid & (walk | has["only_step"]) & ~has["overlaps"]
    run.keep_raw(run.bounds[:-1][numpy(has_end_name(columns["tags"])) & ~plain])

    values |= {"record_type": text_scalar("W"), **walk_columns(fields)}
    for name in ("record_type", "name", "sample", "contig", *_NUMBERS):
        columns[name] = pc.if_else(arrow(valid & walk), values[name], columns[name])
    columns["overlaps"] = pc.if_else(arrow(valid & has["overlaps"]), values["overlaps"], columns["overlaps"])
    columns["tags"] = pc.if_else(arrow(valid), values["tags"], columns["tags"])
    return np.where(valid, only_step, np.int32(-1))


def _handles_named(steps: pa.Array, segments: Segments) -> Ids:
    """`s1-` -> the handle, or -1 for null and for a name that no segment has."""
    if steps.null_count == len(steps):
        return np.full(len(steps), -1, np.int32)
    rows = segments.index.find(pc.utf8_slice_codeunits(steps, 0, -1).fill_null(""))
    return np.maximum(handles_of(rows, numpy(pc.ends_with(steps, "-"))), -1)


def _steps(segments: Segments, handles: Ids) -> pa.RecordBatch:
    columns = [looked_up(segments.ids, handles >> 1), (handles & 1).astype(np.bool_), np.zeros(len(handles), np.bool_)]
    return pa.RecordBatch.from_arrays([arrow(column) for column in columns], schema=STORED_STEPS)
