"""Runs the rules over one file."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import duckdb
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, text_scalar
from gfarrow.core.errors import GfarrowError
from gfarrow.core.progress import Progress
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Contents, Format
from gfarrow.loading import PathLike
from gfarrow.validation.evaluation import Evaluation
from gfarrow.validation.rules import Rule, check_names, shipped_rules, user_rules

FINDINGS = pa.schema({"file": TEXT, "line": pa.int64(), "rule": TEXT, "severity": TEXT, "message": TEXT})
MODES = ("scaffold", "chromosome", "unplaced")


@dataclass(frozen=True)
class Checks:
    """The arguments of `Dataset.validate`."""

    ignore: Sequence[str] = ()
    rules: Sequence[PathLike] = ()
    components: PathLike | Sequence[PathLike] | None = ()
    objects: PathLike | Sequence[PathLike] | None = ()
    mode: str | None = None
    submission: bool = False

    def __post_init__(self) -> None:
        if self.mode not in (None, *MODES):
            raise GfarrowError(f"unknown mode {self.mode!r}; the modes are {', '.join(MODES)}")
        own = [rule for folder in self.rules for rule in user_rules(folder)]
        if self.ignore:
            check_names(self.ignore, [*shipped_rules(), *own])

    @property
    def add_tables(self) -> bool:
        """Whether the run changes what the catalog holds, so that it needs one of its own."""
        return bool(self.components or self.objects or self.mode or self.submission)

    def rules_for(self, format: Format) -> list[Rule]:
        """A user's rule replaces a built-in one of the same name."""
        own = [rule for folder in self.rules for rule in user_rules(folder, (*format.rules, format.name))]
        by_name = {rule.name: rule for rule in (*shipped_rules(format.rules), *own)}
        return [rule for name, rule in by_name.items() if name not in self.ignore]

    def severity(self, rule: Rule) -> str:
        return rule.file.header.get("submission", rule.severity) if self.submission else rule.severity


def findings(catalog: Catalog, checks: Checks) -> Relation:
    """The findings, rule after rule, in no further order."""
    contents = catalog.contents
    contents.verify()
    options = {"mode": pa.array([checks.mode], TEXT), "submission": [checks.submission]}
    options["ignored"] = pa.array([list(checks.ignore)], pa.list_(TEXT))
    catalog.attach("_options", Relation.of(pa.table(options)))
    evaluation = Evaluation(catalog)
    if checks.add_tables:
        from gfarrow.validation.references import attach_references

        attach_references(catalog, checks)

    rules = checks.rules_for(contents.format)
    queries = [rule for rule in rules if not rule.from_tokenizer]
    found: list[tuple[Relation, dict[str, str]]] = []
    with Progress(f"{contents.name}: rules", len(queries), catalog.settings.progress, in_bytes=False) as progress:
        evaluation.probe(queries)
        for done, rule in enumerate(queries):
            found.append((evaluation.rows(rule), {"rule": rule.name, "severity": checks.severity(rule)}))
            progress.update(done)
    severities = {rule.name: checks.severity(rule) for rule in rules if rule.from_tokenizer}
    found.append((_tokenizer_findings(contents, severities), {}))
    return _stacked([(relation, {"file": contents.name, **constants}) for relation, constants in found])


def _tokenizer_findings(contents: Contents, severities: dict[str, str]) -> Relation:
    faults = contents.tables["_faults"]
    recorded = {name for batch in faults.batches("rule") for name in pc.unique(batch["rule"]).to_pylist()}
    if unknown := recorded - {rule.name for rule in shipped_rules(contents.format.rules)}:
        title = contents.format.title
        raise GfarrowError(f"{contents.name}: a fault is recorded as {min(unknown)!r}, but {title} has no such rule")
    names, levels = pa.array(severities, TEXT), pa.array(severities.values(), TEXT)

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for batch in faults.batches():
            severity = levels.take(pc.index_in(batch["rule"], names))
            yield batch.append_column("severity", severity).filter(severity.is_valid()).select(columns)

    schema = faults.schema.append(pa.field("severity", TEXT))
    return Relation(schema, sum(batch.num_rows for batch in read(["line"])), read)


def _stacked(parts: Iterable[tuple[Relation, dict[str, str]]]) -> Relation:
    """One FINDINGS relation. The columns that a part lacks are constants, made only when they are read."""
    filled = [(relation, constants) for relation, constants in parts if relation.rows]

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for relation, constants in filled:
            present = [name for name in columns if name in relation.schema.names]
            for batch in relation.batches(*present or ["line"]):
                arrays = [
                    batch[name].cast(FINDINGS.field(name).type)
                    if name in present
                    else pa.repeat(text_scalar(constants[name]), batch.num_rows)
                    for name in columns
                ]
                yield pa.RecordBatch.from_arrays(arrays, list(columns))

    return Relation(FINDINGS, sum(relation.rows for relation, _ in filled), read)


def in_order(catalog: Catalog, found: Relation) -> duckdb.DuckDBPyRelation:
    """Findings by line; those about the whole file come first."""
    return catalog.over(found).order("line NULLS FIRST, rule, message")
