"""Which files a report covers."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from gfarrow import formats
from gfarrow.archive import manifest
from gfarrow.core.errors import GfarrowError, plural
from gfarrow.formats.detect import detect
from gfarrow.io.compression import split_extension
from gfarrow.io.sources import Source, printable_path
from gfarrow.io.urls import absolute, is_url
from gfarrow.loading import is_folder

FASTA = (".fa", ".fas", ".fasta", ".fna", ".fsa")
# In a folder, these are inputs whatever they hold. `.gaf` is not among them: gene annotations use it too.
_OURS = (".gfa", ".gfa1", ".gfa2", ".rgfa", ".bfa", ".agp", *FASTA)
# These may look like one of the formats, but are no assemblies.
_NOT_OURS = (".faa", ".pep", ".qual", ".md", ".log", ".bed")
_GOOD_FIT = 0.5
# How much text a byte on disk roughly stands for.
_COMPRESSED, _ARCHIVED = 4, 10
# Asking each server for a size would hold up the start.
_URL_SIZE = 1 << 30


@dataclass(frozen=True)
class Input:
    name: str
    """The path as the user gave it."""
    path: str
    size: int | None
    """A guess at its bytes as plain text. None for a pipe, which only this process can read."""
    cause: str | None = None
    """Set if it is already known to be unreadable."""
    fasta_files: tuple[str, ...] = ()
    """Those beside it that may hold its objects or components, if it is an AGP file."""


def find_inputs(paths: Sequence[str], output: Path) -> tuple[list[Input], list[str]]:
    """The inputs in the order given, each once, and the names of the other files in the folders."""
    inputs: dict[str, Input] = {}
    skipped: dict[str, str] = {}
    seen = {os.path.realpath(output)}
    for named in paths:
        if is_url(named):  # a file or an archive: a server's folders are not listed
            inputs.setdefault(named, _input(named, None))
            continue
        for path, cause in _walk(named, seen) if is_folder(named) and not _is_archive(named) else [(named, None)]:
            # Links to one file under two names stay apart; two ways to write one name do not.
            place = Path(path).absolute()
            identity = os.path.join(os.path.realpath(place.parent), place.name)
            if path == named or cause or _belongs(path):
                inputs.setdefault(identity, _input(path, cause))
            else:
                skipped[identity] = printable_path(path)
    if not inputs:
        where = f"{printable_path(paths[0])}: " if len(paths) == 1 else ""
        others = f"; {plural(len(skipped), 'file')} of other kinds skipped" if skipped else ""
        raise GfarrowError(f"{where}there is no GFA, BFA, AGP, FASTA or GAF file, and no archive, to report on{others}")
    return list(inputs.values()), [name for identity, name in skipped.items() if identity not in inputs]


def find_graph(path: str, *, once: bool) -> Input:
    """That of `--graph`, refused now if it plainly is none. It can be a pipe only if it is read `once`, and here."""
    graph = _input(path, None)
    if graph.cause:
        raise GfarrowError(f"{graph.name}: {graph.cause}")
    if graph.size is None and not once:
        raise GfarrowError(f"{graph.name}: each file reads the graph anew, so --graph cannot be a pipe")
    if graph.size is not None and not is_folder(path):
        with Source(path) as source:
            found = detect(source)
        if "graph" not in found.sql:
            raise GfarrowError(f"{graph.name}: --graph takes a graph, and this is {found.title}")
    return graph


def with_graph_size(one: Input, graph: Input) -> Input:
    """An input that looks like alignments needs room for their graph too."""
    if one.size is None or split_extension(one.name)[0] not in (".gaf", ".paf"):
        return one
    return replace(one, size=one.size + (graph.size or 0))


def _walk(top: str, seen: set[str]) -> Iterator[tuple[str, str | None]]:
    """The files and archives below `top`, and the folders that cannot be listed, with the cause."""
    pending = [top]
    while pending:
        path = pending.pop()
        if not os.path.isdir(path) or _is_archive(path):
            yield path, None
        elif (real := os.path.realpath(path)) not in seen:
            seen.add(real)
            try:
                names = sorted((name for name in os.listdir(path) if not name.startswith(".")), key=_natural)
            except OSError as error:
                yield path, str(error.strerror).lower()
            else:
                pending += [name if path == "." and name != "-" else os.path.join(path, name) for name in names[::-1]]


def _natural(name: str) -> tuple[list[str | int], str]:
    """A key that puts chr2 before chr10."""
    return [int(part) if n % 2 else part for n, part in enumerate(re.split(r"([0-9]+)", name))], name


def _is_archive(folder: str) -> bool:
    """A damaged one too, since it belongs in the report."""
    path = Path(folder)
    return manifest.is_archive(path) or os.path.isdir(path / "_verbatim")


def _belongs(path: str) -> bool:
    """Whether something found in a folder is an input: by its extension, or else by its content."""
    extension = split_extension(path)[0]
    if not os.path.isfile(path):  # an archive, a link to nothing, or a pipe that might never end
        return os.path.isdir(path) or (extension in _OURS and not os.path.exists(path))
    if extension in _OURS or extension in _NOT_OURS or Path(path).name.upper().startswith("README"):
        return extension in _OURS
    try:
        with Source(path) as source:
            return any(formats.named(name).recognise(source.head) > _GOOD_FIT for name in formats.NAMES)
    except GfarrowError:
        return False


def _input(path: str, cause: str | None) -> Input:
    if is_url(path):
        return Input(printable_path(path), absolute(path), _URL_SIZE)
    name, whole = "<stdin>" if path == "-" else printable_path(path), str(Path(path).absolute())
    try:
        if path == "-" or whole.startswith(("/dev/fd/", "/dev/std", "/proc/")):
            return Input(name, path, None)
        size = text_size(path)
        return Input(name, whole, size if os.path.isfile(path) or os.path.isdir(path) else None, cause)
    except OSError as error:
        return Input(name, whole, 0, str(error.strerror).lower())


def text_size(path: str) -> int:
    """A guess at the bytes of a file or an archive as plain text."""
    if os.path.isdir(path):
        return _ARCHIVED * sum(part.stat().st_size for part in Path(path).glob("*/part-*"))
    return os.stat(path).st_size * (_COMPRESSED if split_extension(path)[1] else 1)
