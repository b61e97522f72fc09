"""The Python interface: a file as tables."""

import threading
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import duckdb
import pyarrow as pa

from gfarrow.core.errors import GfarrowError
from gfarrow.core.settings import Settings
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Contents
from gfarrow.io.urls import path_list
from gfarrow.kernels import open_catalog
from gfarrow.loading import PathLike, load

if TYPE_CHECKING:
    import polars as pl

    from gfarrow.core.relation import Relation
    from gfarrow.validation.runner import Checks

    Graph: TypeAlias = "PathLike | Dataset | None"


class Dataset:
    """One file or archive, as `read` returns it. Any number of threads, frames and readers may share it."""

    def __init__(self, contents: Contents, settings: Settings) -> None:
        self._contents, self._settings = contents, settings
        self._catalogs: dict[bool, Catalog] = {}
        self._lock = threading.Lock()

    def __repr__(self) -> str:
        tables = self._contents.tables.items()
        counts = ", ".join(f"{name}: {table.rows:,}" for name, table in tables if table.rows and name[0] != "_")
        return f"<gfarrow.Dataset {self.name!r} ({self.format}) {counts}>"

    def _repr_html_(self) -> str:
        from gfarrow.loading.notebook import contents_html

        return contents_html(self._contents)

    @property
    def _catalog(self) -> Catalog:
        """For gfarrow's own queries, which need no tag columns."""
        return self._opened(for_user=False)

    @property
    def _user_catalog(self) -> Catalog:
        return self._opened(for_user=True)

    def _opened(self, *, for_user: bool) -> Catalog:
        with self._lock:
            if for_user not in self._catalogs:
                self._catalogs[for_user] = open_catalog(
                    self._contents, self._settings, tag_columns=for_user, warns=for_user
                )
            return self._catalogs[for_user]

    def _close(self) -> None:
        """Frees what was computed, without waiting for the garbage collector. Earlier relations stop working."""
        while self._catalogs:
            self._catalogs.popitem()[1].close()

    @property
    def name(self) -> str:
        """The path that was read, as it appears in messages."""
        return self._contents.name

    @property
    def format(self) -> str:
        """`gfa1`, `gfa2`, `bfa`, `gaf`, `agp`, `fasta` or `alignments`. An archive has the format of its source."""
        return self._contents.format.name

    @property
    def table_names(self) -> list[str]:
        """The tables and views."""
        return self._user_catalog.public_names

    def table(self, name: str) -> pa.Table:
        """A whole table or view, in memory."""
        return self._whole(name).to_arrow_table()

    def polars(self, name: str) -> "pl.LazyFrame":
        """A table or view that is read only as far as a Polars query needs it."""
        frame: pl.LazyFrame = self._whole(name).pl(lazy=True)
        return frame

    def sql(self, query: str, params: object = None) -> duckdb.DuckDBPyRelation:
        """A DuckDB relation. `params` fills `?` from a list, or `$name` from a dict."""
        return self._user_catalog.sql(query, params, own=False)

    def register(self, name: str, table: object) -> None:
        """Makes an Arrow table or a Polars or pandas frame of your own available to `sql`."""
        if name.lower() in self.table_names or name.startswith("_"):
            raise GfarrowError(f"the name {name!r} is taken by gfarrow")
        self._user_catalog.session.register(name, table)

    def schema(self, *, graph: "Graph" = None) -> pa.Table:
        """One row for each table and view: `name, kind, rows, meaning, columns`."""
        from gfarrow.engine.describe import describe

        return describe(self._on(graph)._user_catalog)

    def stats(self, *, graph: "Graph" = None) -> dict[str, Any]:
        """The statistics that `gfarrow stats` prints."""
        from gfarrow.engine.statistics import statistics

        return {"file": self.name, "format": self.format, **statistics(self._on(graph)._catalog)}

    def validate(
        self,
        *,
        ignore: str | Iterable[str] = (),
        rules: PathLike | Iterable[PathLike] = (),
        components: PathLike | Sequence[PathLike] | None = None,
        objects: PathLike | Sequence[PathLike] | None = None,
        mode: str | None = None,
        submission: bool = False,
        graph: "Graph" = None,
    ) -> pa.Table:
        """Every finding, by line: `file, line, rule, severity, message`.

        `ignore` names rules to drop, and `rules` folders of your own. `graph` is for alignments, and the rest for AGP.
        """
        from gfarrow.validation.runner import Checks, in_order

        names = [ignore] if isinstance(ignore, str) else list(ignore)
        folders = path_list(rules)
        found = self._on(graph)._findings(Checks(names, folders, components, objects, mode, submission))
        return in_order(self._catalog, found).to_arrow_table()

    def extract(
        self,
        *,
        where: str | None = None,
        segments: str | int | Iterable[str | int] = (),
        region: str | Iterable[str] = (),
        radius: int = 0,
    ) -> "Dataset":
        """The subgraph of the segments that any of the arguments chooses, and of those within `radius` links.

        `where` is a SQL condition on `segments`. A `region` is `PATH:START-END`, from 0 and without its end.
        Paths are cut to fit.
        """
        from gfarrow.extraction.subgraph import subgraph

        return Dataset(subgraph(self._user_catalog, where, segments, region, radius), self._settings)

    def lift(self, features: PathLike, *, onto: str | None = None, min_match: float = 0.9) -> pa.Table:
        """The features of a BED, GFF3 or GTF file in the coordinates of `onto`, as `gfarrow lift` finds them."""
        from gfarrow.lifting import lifted_table

        return lifted_table(open_catalog(self._contents, self._settings), features, onto, min_match)

    def edit(
        self, statements: str, *, renumber: bool = False, allow_errors: bool = False, graph: "Graph" = None
    ) -> "Dataset":
        """A copy on which `UPDATE`, `DELETE` and `INSERT` statements have run, as in `gfarrow edit`."""
        from gfarrow.editing import edited

        result = edited(self._on(graph)._user_catalog, statements, renumber=renumber, allow_errors=allow_errors)
        return Dataset(result.contents, self._settings)

    def write(
        self,
        target: PathLike,
        *,
        to: str | None = None,
        lossy: bool = False,
        force: bool = False,
        components: PathLike | Sequence[PathLike] | None = None,
        paths: bool = False,
        path_lines: str | None = None,
        agp_version: str | None = None,
        layout: str | None = None,
        ordered: bool = False,
        compact: bool = False,
        graph: PathLike | None = None,
        coordinates: str | None = None,
        reference: str | None = None,
        contigs: PathLike | None = None,
        min_gap: int | None = None,
    ) -> None:
        """Writes the file in the format that `to` or the extension names; the options are those of `gfarrow convert`.

        Raises LossError, before writing, if that format cannot hold something and `lossy` is not set.
        """
        from gfarrow.conversions.plan import Options
        from gfarrow.conversions.writing import write

        chosen = Options(
            components=components,
            paths=paths,
            path_lines=path_lines,
            agp_version=agp_version,
            layout=layout,
            ordered=ordered,
            compact=compact,
            graph=graph,
            coordinates=coordinates,
            reference=reference,
            contigs=contigs,
            min_gap=min_gap,
        )

        def catalog() -> Catalog:
            return open_catalog(self._contents, self._settings)  # its own, since a conversion may attach tables

        contents = self._contents
        if contents.graph is not None:
            from gfarrow.formats.alignments.graph import without_graph

            contents = without_graph(contents)
        write(contents, catalog, target, self._settings, to=to, lossy=lossy, force=force, options=chosen)

    def _on(self, graph: "Graph") -> "Dataset":
        """These alignments with `graph` attached, if there is one."""
        if graph is None:
            return self
        from gfarrow.formats.alignments.graph import with_graph

        return Dataset(with_graph(self._contents, graph_contents(graph, self._settings)), self._settings)

    def _findings(self, checks: "Checks") -> "Relation":
        from gfarrow.validation.runner import findings

        if checks.rules or checks.add_tables or (checks.ignore and self._contents.graph):
            return findings(open_catalog(self._contents, self._settings, tag_columns=bool(checks.rules)), checks)
        return findings(self._catalog, checks)

    def _whole(self, name: str) -> duckdb.DuckDBPyRelation:
        if name not in self.table_names:
            raise GfarrowError(f"{self.name}: there is no table {name!r}; it has {', '.join(self.table_names)}")
        return self._user_catalog.whole(name)


def graph_contents(graph: PathLike | Dataset, settings: Settings) -> Contents:
    from gfarrow.formats.alignments.graph import half_share

    return graph._contents if isinstance(graph, Dataset) else load(graph, half_share(settings))
