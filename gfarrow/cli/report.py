import os
from collections import Counter

import click

from gfarrow.cli import options
from gfarrow.core.errors import plural
from gfarrow.core.text import printable

_VERDICTS = {"unreadable": "unreadable", "error": "with errors", "warning": "with warnings", "pass": "passed"}


@click.command("report", short_help="Write one page on the quality of many files.")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option("-o", "--output", metavar="DIR", required=True, help="The folder to write.")
@options.force
@options.graph
@click.option("--ignore", multiple=True, metavar="RULE", help="Drop a rule; repeat it, or separate names by commas.")
@click.option("--rules", multiple=True, metavar="DIR", help="Add the rules in a folder of .sql files.")
@click.option("--no-pair", is_flag=True, help="Do not check AGP files against the FASTA files of their stems.")
@options.scheduler
@options.common
def command(
    paths: tuple[str, ...],
    output: str,
    force: bool,
    graph: str | None,
    ignore: tuple[str, ...],
    rules: tuple[str, ...],
    no_pair: bool,
    scheduler: str | None,
    reading: options.Reading,
) -> None:
    """Validate, measure and draw files, archives and folders of them, and write a report to DIR.

    DIR gets index.html, summary.tsv, summary.parquet, findings.parquet and content for MultiQC. The exit status is 0
    once the report is written, whatever it says of the files.

    \b
    Example:
      gfarrow report assemblies/ -o qc
    """
    from gfarrow import report
    from gfarrow.io.sources import printable_path

    ignored = [name for names in ignore for name in names.split(",")]
    summary = report(
        paths,
        output,
        force=force,
        graph=graph,
        ignore=ignored,
        rules=rules,
        pair=not no_pair,
        scheduler=scheduler,
        **reading,
    )
    counts = Counter(summary["verdict"].to_pylist())
    verdicts = ", ".join(f"{counts[verdict]:,} {words}" for verdict, words in _VERDICTS.items() if counts[verdict])
    page = printable(printable_path(os.path.join(output, "index.html")))
    click.echo(f"{page}: {plural(summary.num_rows, 'file')}: {verdicts}")
