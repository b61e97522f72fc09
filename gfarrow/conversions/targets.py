"""Which format an output is to have, and whether it may be written."""

import os
from pathlib import Path

from gfarrow import formats
from gfarrow.archive.manifest import belongs_to_an_archive, holds_only_an_archive
from gfarrow.conversions.names import TARGETS, WRITE_ONLY
from gfarrow.conversions.plan import Options
from gfarrow.core.errors import GfarrowError
from gfarrow.io.atomic import check_file_target, check_folder_target
from gfarrow.io.compression import split_extension
from gfarrow.io.overlap import check_spares_inputs
from gfarrow.io.urls import check_local_target
from gfarrow.loading import PathLike

_BY_EXTENSION = {
    ".gfa": "gfa",
    ".rgfa": "gfa",
    ".gfa1": "gfa1",
    ".gfa2": "gfa2",
    ".bfa": "bfa",
    ".gaf": ".gaf",
    ".paf": "alignments",
    ".agp": "agp",
    ".fa": "fasta",
    ".fasta": "fasta",
    ".fna": "fasta",
    ".vcf": "vcf",
    ".chain": "chain",
    ".parquet": "parquet",
}


def title_of(format: str) -> str:
    return WRITE_ONLY.get(format) or formats.named(format).title


def requested_format(target: PathLike, to: str | None) -> str | None:
    """`to`, else what the extension says. `gfa`, `.gaf` and None still depend on the input; see `target_format`."""
    check_local_target(target)
    name = os.fspath(target)
    extension, compression = split_extension(name)
    if to is not None and to not in TARGETS:
        raise GfarrowError(f"unknown format {to!r}; the formats are {', '.join(TARGETS[:-1])} and {TARGETS[-1]}")
    chosen = to or _BY_EXTENSION.get(extension)
    if chosen is None and name != "-" and not name.startswith("/dev/"):
        raise GfarrowError(f"{name}: the extension names no format; use one of {' '.join(_BY_EXTENSION)}, or --to")
    if chosen == "parquet" and (name == "-" or compression):
        raise GfarrowError(f"{name}: an archive is a folder of compressed files; name it like graph.parquet")
    return chosen


def target_format(requested: str | None, source: str) -> str:
    if requested == "gfa":
        return "gfa2" if source in ("gfa2", "gaf") else "gfa1"
    if requested == ".gaf":  # two unrelated formats share the extension
        return "alignments" if source == "alignments" else "gaf"
    return requested or source


def check_graph(options: Options, source: str) -> None:
    if options.graph is not None and source != "alignments":
        raise GfarrowError(f"--graph applies only to alignments, not to {source}")


def check_target(target: PathLike, to: str | None, options: Options, *, force: bool) -> None:
    """A conversion may replace its source, which it holds in full, but no other input and no file of an archive."""
    check_spares_inputs(target, options.inputs)
    if options.contigs is not None:
        _check_contigs(options.contigs, target, options, force=force)
    if requested_format(target, to) == "parquet":
        check_folder_target(Path(target), force=force, replaceable=holds_only_an_archive, kind="an archive")
    elif options.compact:
        raise GfarrowError(f"{os.fspath(target)}: --compact applies only to an archive, named like graph.parquet")
    else:
        check_output_file(target, force=force)


def _check_contigs(contigs: PathLike, target: PathLike, options: Options, *, force: bool) -> None:
    if os.path.realpath(contigs) == os.path.realpath(target):
        raise GfarrowError(f"{os.fspath(contigs)}: --contigs must name another file than the output")
    check_spares_inputs(contigs, options.inputs)
    check_output_file(contigs, force=force)


def check_output_file(target: PathLike, *, force: bool) -> None:
    """`check_file_target`, which also spares the files of an archive."""
    if os.path.isfile(target) and belongs_to_an_archive(target):
        raise GfarrowError(f"{os.fspath(target)}: this is part of an archive, so it is never replaced")
    check_file_target(target, force=force)
