"""Which conversions lead from one format to another.

A conversion is a module here named `SOURCE_to_TARGET`, with `OPTIONS` and `plan(catalog, options)`. Formats with no
module between them are joined through others. `X_to_X` restyles a file, and runs last if one of its options is given.
"""

from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from gfarrow.core.errors import GfarrowError
from gfarrow.formats.base import Format

_RESTYLING = {
    "gfa1": {"path_lines"},
    "agp": {"agp_version"},
    "gaf": {"layout", "ordered"},
    "alignments": {"coordinates"},
}


@cache
def _conversions() -> list[tuple[str, str]]:
    names = sorted(path.stem.partition("_to_") for path in Path(__file__).parent.glob("*_to_*.py"))
    return [(source, target) for source, _, target in names]


def route(source: Format, target: str, options: set[str]) -> list[tuple[Any, str]]:
    """The modules to run, each with the format that it writes. None are needed to write a file as it was read."""
    hops = [] if source.name == target and source.write else _shortest(source.name, target)
    if options & _RESTYLING.get(target, set()):
        hops.append((target, target))
    modules = [(import_module(f"gfarrow.conversions.{one}_to_{other}"), other) for one, other in hops]
    if unused := sorted(options.difference(*(module.OPTIONS for module, _ in modules))):
        raise GfarrowError(f"--{unused[0].replace('_', '-')} does not apply when converting {source.name} to {target}")
    return modules


def _shortest(source: str, target: str) -> list[tuple[str, str]]:
    queue, seen = [(source, list[tuple[str, str]]())], {source}
    for here, hops in queue:
        for one, other in _conversions():
            if one == here and other == target:
                return [*hops, (one, other)]
            # Passing through FASTA or AGP would drop the graph.
            if one == here and other not in seen and other in ("gfa1", "gfa2"):
                seen.add(other)
                queue.append((other, [*hops, (one, other)]))
    raise GfarrowError(f"there is no conversion from {source} to {target}")
