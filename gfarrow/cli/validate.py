from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

from gfarrow.cli import options
from gfarrow.core.errors import plural, warn
from gfarrow.core.text import printable

if TYPE_CHECKING:
    from gfarrow.core.relation import Relation
    from gfarrow.dataset import Dataset

SHOWN_PER_RULE = 5


@click.command("validate", short_help="Check files against every rule.")
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@options.output_format("text", "tsv", "json")
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@click.option("--ignore", multiple=True, metavar="RULE", help="Drop a rule; repeat it, or separate names by commas.")
@click.option("--rules", multiple=True, metavar="DIR", help="Add the rules in a folder of .sql files.")
@click.option(
    "--components",
    metavar="FILE",
    multiple=True,
    help="AGP: the components, as FASTA, .fai, sizes, GFA or another AGP. May be repeated.",
)
@click.option(
    "--objects", metavar="FILE", multiple=True, help="AGP: the objects as FASTA, to compare with. May be repeated."
)
@click.option("--mode", type=click.Choice(["scaffold", "chromosome", "unplaced"]), help="AGP: what the objects are.")
@click.option("--submission", is_flag=True, help="AGP: make errors of the warnings that NCBI refuses in a submission.")
@options.graph
@options.common
def command(
    files: tuple[str, ...],
    format: str | None,
    strict: bool,
    ignore: tuple[str, ...],
    graph: str | None,
    reading: options.Reading,
    **rest: Any,
) -> int:
    """Report every fault with its line. Exits with 1 if there is an error, and 2 if a file cannot be read.

    Text shows a few findings of each rule; tsv and json give all. `gfarrow rules RULE` explains a rule.

    \b
    Examples:
      gfarrow validate graph.gfa
      gfarrow validate reads.gaf --graph graph.gfa
      gfarrow validate scaffolds.agp --components contigs.fa --submission
    """
    options.start_engine(reading)
    from gfarrow.validation.runner import Checks

    for option in ("components", "objects"):
        rest[option] = rest[option][0] if len(rest[option]) == 1 else rest[option] or None
    checks = Checks([name for names in ignore for name in names.split(",")], **rest)
    reading = reading | {"graph": graph}
    names: dict[str, str] = {}

    def check(dataset: "Dataset") -> "Relation":
        names.setdefault(dataset.format, dataset.name)
        return dataset._findings(checks)

    if format in ("tsv", "json"):
        counts, failed = _print_all(files, reading, check, format)
    else:
        each = options.EachFile(files, reading, lambda dataset: print_summary(dataset, check(dataset)))
        counts, failed = sum(each, Counter[str]()), each.failed
    if "agp" in names and "fasta" in names:  # NCBI's agp_validate would have compared them
        warn(
            f"{names['fasta']} and {names['agp']} were each checked alone, and not compared; "
            "to compare them, give the FASTA file with --components or --objects"
        )
    return 2 if failed else int(bool(counts["error"] or (strict and counts["warning"])))


def print_summary(dataset: "Dataset", found: "Relation") -> Counter[str]:
    from gfarrow.validation.summary import summarise

    summary = summarise(dataset._catalog, found, SHOWN_PER_RULE)
    name = printable(dataset.name)
    shown = [(line or 0, rule, message) for rule in summary for line, message in rule.examples]
    for line, rule, message in sorted(shown):
        click.echo(f"{name}{f':{line}' if line else ''}: {_label(rule.severity, rule.rule)}: {printable(message)}")
    counts = Counter[str]()
    for rule in summary:
        counts[rule.severity] += rule.findings
        if more := rule.findings - len(rule.examples):
            click.echo(f"{name}: {_label(rule.severity, rule.rule)}: and {more:,} more, {rule.findings:,} in all")
    click.echo(f"{name}: {plural(counts['error'], 'error')}, {plural(counts['warning'], 'warning')}")
    return counts


def _label(severity: str, rule: str) -> str:
    return f"{click.style(severity, fg='red' if severity == 'error' else 'yellow')} {printable(rule)}"


def _print_all(
    files: tuple[str, ...], reading: options.Reading, check: Callable[["Dataset"], "Relation"], format: str
) -> tuple[Counter[str], bool]:
    from gfarrow.cli.results import write_result
    from gfarrow.core.settings import Settings
    from gfarrow.core.spool import Spool
    from gfarrow.engine.database import Database
    from gfarrow.engine.session import Session
    from gfarrow.validation.runner import FINDINGS, in_order

    settings = Settings.of(reading["threads"], reading["memory_limit"])
    spool = Spool(settings.result_memory)

    def held_findings(dataset: "Dataset") -> list[Any]:
        return [spool.keep(batch) for batch in in_order(dataset._catalog, check(dataset)).to_arrow_reader()]

    each = options.EachFile(files, reading, held_findings)
    rows = spool.relation(FINDINGS, [batch for some in each for batch in some])
    session = Session(Database(settings), spool)
    found = session.sql(f"FROM {session.from_clause(rows)}", None, {})
    write_result(found, format)
    return Counter(dict(found.aggregate("severity, count(*)").fetchall())), each.failed
