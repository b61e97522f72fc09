"""What gfarrow raises and warns with."""

from collections.abc import Mapping


class GfarrowError(Exception):
    """The job could not be done. The message names the file, the place and the cause."""


class LossError(GfarrowError):
    """The target format cannot hold everything. `losses` counts each kind of thing that would go."""

    def __init__(self, message: str, losses: Mapping[str, int] | None = None) -> None:
        super().__init__(message)
        self.losses = dict(losses or {})


class GfarrowWarning(UserWarning):
    """The job was done, but part of the input was set aside."""


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
