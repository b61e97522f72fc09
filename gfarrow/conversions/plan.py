"""What one conversion takes and gives."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import NamedTuple

from gfarrow.formats.base import Buffer
from gfarrow.loading import PathLike


@dataclass(frozen=True)
class Options:
    """The options of `Dataset.write` that only some conversions take. Each module lists its own in `OPTIONS`."""

    components: PathLike | Sequence[PathLike] | None = None
    paths: bool = False
    path_lines: str | None = None
    agp_version: str | None = None
    layout: str | None = None
    ordered: bool = False
    compact: bool = False
    graph: PathLike | None = None
    coordinates: str | None = None
    reference: str | None = None
    contigs: PathLike | None = None
    min_gap: int | None = None

    @property
    def inputs(self) -> list[PathLike]:
        """The further files that the conversion reads."""
        some = [self.components] if isinstance(self.components, str | os.PathLike) else list(self.components or ())
        return some if self.graph is None else [*some, self.graph]

    @property
    def in_use(self) -> set[str]:
        """The options given that change the records. `compact` only stores them, and `graph` only serves others."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name for name, value in values.items() if value or type(value) is int} - {"compact", "graph"}


class Plan(NamedTuple):
    losses: Mapping[str, int]
    """What the target cannot hold, as plural nouns, and how many of each; zeros are fine."""
    buffers: Iterator[Buffer]
    """The target's bytes, without what is lost. No work is done until they are drawn."""
    contigs: Iterator[Buffer] | None = None
    """The bytes of the second output, `Options.contigs`. They are drawn after `buffers`."""
