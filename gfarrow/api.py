"""The public functions. Each imports what it needs when it is called, so that none waits for another's modules."""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import duckdb
    import pyarrow as pa

    from gfarrow.core.settings import Settings
    from gfarrow.dataset import Dataset
    from gfarrow.formats.base import Contents

PathLike = str | os.PathLike[str]


def _settings(threads: int | None, memory_limit: int | str | None, progress: bool = False) -> "Settings":
    from gfarrow.core.settings import Settings

    return Settings.of(threads, memory_limit, progress)


def read(
    path: PathLike,
    *,
    graph: "PathLike | Dataset | None" = None,
    format: str | None = None,
    threads: int | None = None,
    memory_limit: int | str | None = None,
    progress: bool = False,
) -> "Dataset":
    """Reads a file of any format, plain or compressed, a pipe, `-`, an archive or a URL.

    `format` overrides detection. Tables beyond `memory_limit` (bytes, or like "8GB") go to a temporary file.
    `graph` is the graph that a file of alignments lies on.
    """
    from gfarrow.dataset import Dataset

    settings = _settings(threads, memory_limit, progress)
    return Dataset(loader(graph, format, settings)(path, settings), settings)


def loader(
    graph: "PathLike | Dataset | None", format: str | None, settings: "Settings"
) -> "Callable[[PathLike, Settings], Contents]":
    """Loads files, and attaches `graph`, which is read only once."""
    from gfarrow.loading import load

    if graph is None:
        return lambda path, limits: load(path, limits, format)
    from gfarrow.dataset import graph_contents
    from gfarrow.formats.alignments.graph import half_share, with_graph

    attached = graph_contents(graph, settings)
    return lambda path, limits: with_graph(load(path, half_share(limits), format), attached)


def from_tables(format: str, **tables: object) -> "Dataset":
    """A Dataset of Arrow tables or Polars or pandas frames. Ids, lengths and line numbers are filled in."""
    from gfarrow.dataset import Dataset
    from gfarrow.editing.tables import contents_from

    settings = _settings(None, None)
    return Dataset(contents_from(format, tables, settings), settings)


def sql(
    query: str,
    inputs: PathLike | Iterable[PathLike] | Mapping[str, PathLike],
    *,
    graph: "PathLike | Dataset | None" = None,
    format: str | None = None,
    threads: int | None = None,
    memory_limit: int | str | None = None,
    progress: bool = False,
) -> "duckdb.DuckDBPyRelation":
    """Runs `query` on one file; on each of several, with a `file` column first; or once on a dict of schemas."""
    from gfarrow.engine.session import check_syntax
    from gfarrow.io.urls import path_list
    from gfarrow.kernels import kernels_in, open_catalog

    settings = _settings(threads, memory_limit, progress)
    check_syntax(query, settings)
    loaded = loader(graph, format, settings)
    if isinstance(inputs, Mapping):
        from gfarrow.engine.several import query_schemas

        schemas = {name: os.fspath(path) for name, path in inputs.items()}
        return query_schemas(query, schemas, loaded, settings, kernels_in)
    paths = path_list(inputs)
    if len(paths) == 1:
        return open_catalog(loaded(paths[0], settings), settings, warns=True).sql(query, own=False)
    from gfarrow.engine.several import query_each

    return query_each(query, paths, loaded, settings, kernels_in)


def convert(
    source: PathLike,
    target: PathLike,
    *,
    to: str | None = None,
    lossy: bool = False,
    force: bool = False,
    format: str | None = None,
    threads: int | None = None,
    memory_limit: int | str | None = None,
    progress: bool = False,
    scheduler: str | None = None,
    **options: Any,
) -> None:
    """`read(source).write(target)`, with the arguments of both, but in constant memory when `target` is an archive.

    `scheduler` is the address of a Dask cluster to do it on.
    """
    from gfarrow.conversions.files import Conversion, convert_file
    from gfarrow.conversions.plan import Options

    job = Conversion(source, target, format, to, lossy, force, Options(**options))
    settings = _settings(threads, memory_limit, progress)
    if scheduler is None:
        convert_file(job, settings)
    else:
        from gfarrow.cluster.convert import convert_on_cluster

        convert_on_cluster(scheduler, convert_file, job, settings)


def report(
    paths: PathLike | Iterable[PathLike],
    output: PathLike,
    *,
    force: bool = False,
    ignore: str | Iterable[str] = (),
    rules: PathLike | Iterable[PathLike] = (),
    graph: PathLike | None = None,
    pair: bool = True,
    scheduler: str | None = None,
    format: str | None = None,
    threads: int | None = None,
    memory_limit: int | str | None = None,
    progress: bool = False,
) -> "pa.Table":
    """Writes a report on files, archives and folders of them to the folder `output`, and returns its summary.

    A file that cannot be read is a row with its cause. `ignore` and `rules` are those of `Dataset.validate`.
    `graph` is the graph of the alignments among the files. Unless `pair` is false, an AGP file is checked against a
    FASTA file of the same stem beside it. `scheduler` is the address of a Dask cluster to do the work on.
    """
    from gfarrow.reporting.run import write_report

    settings = _settings(threads, memory_limit, progress)
    return write_report(
        paths,
        output,
        settings,
        force=force,
        ignore=ignore,
        rules=rules,
        graph=graph,
        pair=pair,
        scheduler=scheduler,
        format=format,
    )


def rules() -> "pa.Table":
    """Every built-in rule: `rule, format, severity, checks, why, fix, ncbi`."""
    import pyarrow as pa

    from gfarrow.validation.rules import shipped_rules

    return pa.Table.from_pylist([rule.description() for rule in shipped_rules()])
