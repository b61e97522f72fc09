"""Path records: from steps to lists of links. A path that cannot be such a list is left out whole."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ids, Ints, Mask, arrow, concat, numpy, offsets_of, ranges, text_scalar, whole
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.formats.common.text_lines import NumberedLines, signs
from gfarrow.formats.gfa.bfa.binary import CACHE_BATCH, counted, grouped, joined, rows_with, scattered, split, words
from gfarrow.formats.gfa.bfa.carriers import record_names, with_carriers
from gfarrow.formats.gfa.bfa.links import NumberedLinks
from gfarrow.formats.gfa.bfa.write_tags import encoded_tags
from gfarrow.graph.path_names import FIELDS, walk_samples

_MAX_LINKS = 2**31 - 1


@dataclass(frozen=True)
class PathEncoder:
    handles_of: Callable[[pa.Array, pa.Array], Ids]
    links: NumberedLinks
    names: SegmentNames

    def records(self, group: tuple[pa.RecordBatch, pa.Table], losses: Counter[str]) -> NumberedLines:
        paths, steps = group
        n_steps = numpy(paths["n_steps"])
        offsets = offsets_of(n_steps)
        batches = (self.handles_of(some["segment_id"], some["reverse"]) for some in steps.to_batches(CACHE_BATCH))
        handles = np.concatenate([np.empty(0, np.int32), *batches])
        taken, circular = self._links_onward(handles, offsets, paths["overlaps"])
        sizes = np.maximum(n_steps - ~circular, 0)
        taken, link_offsets = np.delete(taken, offsets[1:][sizes < n_steps] - 1), offsets_of(sizes)

        is_walk = pc.equal(paths["record_type"], text_scalar("W"))
        walks = {name: paths[name] for name in FIELDS} | {"sample": walk_samples(paths)}
        values = {name: pc.if_else(is_walk, column, None) for name, column in walks.items()}
        names = pc.if_else(is_walk, record_names(walks), paths["name"])
        implied = pc.equal(self.links.implied_overlaps(taken, link_offsets, circular), paths["overlaps"])
        values["overlaps"] = pc.if_else(implied.fill_null(False), None, paths["overlaps"])
        values["only_step"] = self._only_steps(steps, offsets, (n_steps == 1) & ~circular)
        texts = concat("", *(values[name] for name in ("only_step", "sample", "contig", "overlaps")))

        writable = np.ones(len(sizes), np.bool_)
        for what, lost in {
            "paths through undefined segments": rows_with(handles < 0, offsets),
            "paths with jumps": rows_with(numpy(steps["jump"]), offsets),
            "paths with a step that no link leads to": rows_with(taken == 0, link_offsets),
            f"paths of over {_MAX_LINKS:,} links": sizes > _MAX_LINKS,
            "paths with a NUL character in a field": numpy(pc.match_substring(texts, "\0")),
        }.items():
            losses[what] += int((writable & lost).sum())
            writable &= ~lost
        fields = [counted(names), words(np.where(circular, -sizes, sizes)), grouped(taken, link_offsets)]
        tags = with_carriers(paths["tags"], values)
        if not writable.all():
            *fields, tags = (column.filter(arrow(writable)) for column in (*fields, tags))
        return NumberedLines(numpy(paths["line"])[writable], joined(*fields, encoded_tags(tags, losses)))

    def _links_onward(self, handles: Ids, offsets: Ints, overlaps: pa.Array) -> tuple[Ids, Mask]:
        """The link from each step to the next, and from a path's last to its first; and which paths are circular."""
        n_steps = np.diff(offsets)
        filled = n_steps > 0
        final = offsets[1:][filled] - 1
        following = np.roll(handles, -1)
        following[final] = handles[offsets[:-1][filled]]
        taken, circular = self.links.between(handles, following), np.zeros(len(n_steps), np.bool_)
        if overlaps.null_count < len(overlaps):
            stated, starts = split(overlaps, ",")
            counts = np.diff(starts)
            circular[filled] = (counts == n_steps)[filled] & (taken[final] != 0)
            counts *= circular | (counts == n_steps - 1)
            steps = ranges(offsets[:-1], counts)
            taken[steps] = self.links.with_overlaps(taken[steps], stated.take(arrow(ranges(starts[:-1], counts))))
        return taken, circular

    def _only_steps(self, steps: pa.Table, offsets: Ints, alone: Mask) -> pa.Array:
        """`s1-` for the paths that are `alone`, and null for the rest."""
        if not alone.any():
            return pa.nulls(len(alone), TEXT)
        rows = np.flatnonzero(alone)
        chosen = steps.take(arrow(offsets[rows]))
        texts = concat(self.names.of(whole(chosen["segment_id"])), signs(whole(chosen["reverse"])))
        return scattered([(rows, texts)], len(alone), TEXT)
