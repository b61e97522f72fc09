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

    @property
    def inputs(self) -> list[PathLike]:
        """The further files that the conversion reads."""
        return [self.components] if isinstance(self.components, str | os.PathLike) else list(self.components or ())

    @property
    def in_use(self) -> set[str]:
        return {field.name for field in fields(self) if getattr(self, field.name)}


class Plan(NamedTuple):
    losses: Mapping[str, int]
    """What the target cannot hold, as plural nouns, and how many of each; zeros are fine."""
    buffers: Iterator[Buffer]
    """The target's bytes, without what is lost. No work is done until they are drawn."""
