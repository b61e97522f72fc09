"""Writes loaded contents in any format, stopping first if something would be lost."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from gfarrow.archive import archive_writer
from gfarrow.conversions.plan import Options, Plan
from gfarrow.conversions.routes import route
from gfarrow.conversions.targets import check_graph, check_target, requested_format, target_format, title_of
from gfarrow.core.errors import LossError, warn
from gfarrow.core.progress import Progress
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Buffer, Contents
from gfarrow.io.atomic import atomic_file
from gfarrow.loading import PathLike, load_buffers

if TYPE_CHECKING:
    from gfarrow.engine.catalog import Catalog

# Small enough that Ctrl-C and the progress bar do not wait long for xz.
_WRITE_SIZE = 1 << 20


def open_catalog(contents: Contents, settings: Settings) -> "Catalog":
    """Writing a file as it was read needs no SQL, and so need not wait for DuckDB to be imported."""
    from gfarrow import kernels

    return kernels.open_catalog(contents, settings)


def write(
    contents: Contents,
    catalog: Callable[[], "Catalog"],
    target: PathLike,
    settings: Settings,
    *,
    to: str | None,
    lossy: bool,
    force: bool,
    options: Options,
) -> None:
    format = target_format(requested_format(target, to), contents.format.name)
    check_target(target, to, options, force=force)
    check_graph(options, contents.format.name)
    contents.verify()
    if format == "parquet":
        from gfarrow.archive.write import stored_batches

        if options.in_use:
            buffers = converted(contents, catalog, contents.format.name, settings, lossy, options)
            contents = load_buffers(buffers, contents.name, contents.format.name, settings)
        write_archive = archive_writer(compact=options.compact)
        write_archive(Path(target), contents.format, stored_batches(contents), contents.facts, settings, force=force)
        return
    plan = _plan(contents, catalog, format, settings, lossy, options)
    with ExitStack() as outputs:  # neither output appears unless both were made
        for path, content in ((target, plan.buffers), (options.contigs, plan.contigs)):
            if path is not None and content is not None:
                file = outputs.enter_context(atomic_file(path, force=force, threads=settings.threads))
                _copy(content, file.write, str(path), settings)


def _copy(buffers: Iterator[Buffer], write: Callable[[memoryview], object], name: str, settings: Settings) -> None:
    with Progress(name, None, settings.progress) as progress:
        written = 0
        for buffer in buffers:
            view = memoryview(buffer)
            for start in range(0, len(view), _WRITE_SIZE):
                write(part := view[start : start + _WRITE_SIZE])
                written += len(part)
                progress.update(written)


def converted(
    contents: Contents, catalog: Callable[[], "Catalog"], target: str, settings: Settings, lossy: bool, options: Options
) -> Iterator[Buffer]:
    """The bytes of `contents` as `target`. Every loss is known, and raised or warned of, before this returns."""
    return _plan(contents, catalog, target, settings, lossy, options).buffers


def _plan(
    contents: Contents, catalog: Callable[[], "Catalog"], target: str, settings: Settings, lossy: bool, options: Options
) -> Plan:
    if options.components and "graph" in contents.format.sql and target not in ("fasta", "agp"):
        from gfarrow.sequences.segments import with_sequences

        contents = with_sequences(catalog(), options.components)
        catalog, options = partial(open_catalog, contents, settings), replace(options, components=None)
    hops = route(contents.format, target, options.in_use)
    if not hops:
        assert contents.format.write is not None
        return Plan({}, contents.format.write(contents, settings))
    losses = Counter({"lines that could not be read": contents.facts.unreadable})
    plan: Plan = hops[0][0].plan(catalog(), options)
    losses.update(plan.losses)
    for (_, written), (module, _) in pairwise(hops):
        between = load_buffers(plan.buffers, contents.name, written, settings)
        plan = module.plan(open_catalog(between, settings), options)
        losses.update(plan.losses)
    if losses := +losses:
        listed = "".join(f"\n  {what}: {count:,}" for what, count in losses.items())
        title = title_of(target)
        if not lossy:
            advice = "\nNothing was written; --lossy converts without them."
            raise LossError(f"{contents.name}: {title} cannot hold:{listed}{advice}", losses)
        warn(f"{contents.name}: left out, since {title} cannot hold:{listed}")
    return plan
