"""One module for each folder of sql/rules. Its `CASES` maps every rule there to a Case, or to a list of them."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Case:
    """Files are text for `tabbed`, or bytes."""

    bad: str | bytes
    lines: list[int | None]
    """Where the rule fires in `bad`; None is the file as a whole."""
    good: str | bytes
    """A near miss, on which it does not."""
    says: str = ""
    """Part of the first finding's message."""
    also: tuple[str, ...] = ()
    """The other rules that may fire on either file. One cause should give one finding, so mostly none."""
    options: dict = field(default_factory=dict)
    """For `validate`. The values of `components` and `objects` are the contents of files."""
    format: str | None = None
    graph: str | None = None
    """The graph that alignments lie on."""
