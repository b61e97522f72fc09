import json
import sys
import textwrap

import click

from gfarrow.cli import options
from gfarrow.cli.tables import prose_width, table_text

_LABELS = {"checks": "Checks", "why": "Why", "fix": "Fix", "ncbi": "NCBI"}


@click.command("rules", short_help="List the validation rules, or explain one.")
@click.argument("name", metavar="[RULE]", required=False)
@options.output_format("table", "tsv", "json")
@click.option("--rules", "folders", multiple=True, metavar="DIR", help="Include the rules in a folder of your own.")
@options.common
def command(name: str | None, format: str | None, folders: tuple[str, ...], reading: options.Reading) -> None:
    """List the rules, or say what one checks, why that matters and how to mend it. --from keeps one format's.

    \b
    Examples:
      gfarrow rules --from agp
      gfarrow rules undefined-segment
    """
    from gfarrow.formats import named
    from gfarrow.validation.rules import check_names, shipped_rules, user_rules

    wanted = None if reading["format"] in (None, "parquet") else named(reading["format"]).rules
    rules = [*shipped_rules(wanted), *(rule for folder in folders for rule in user_rules(folder, wanted))]
    if name is not None:
        check_names([name], rules)
    entries = [rule.description() for rule in rules if name in (None, rule.name)]
    if format == "json":
        click.echo(json.dumps(entries, indent=1))
    elif name is not None and format != "tsv":
        click.echo("\n".join(map(_explanation, entries)), nl=False)
    elif format == "table" or (format is None and sys.stdout.isatty()):
        keys = ["rule", "format", "severity", "checks"]
        click.echo(table_text(keys, ([entry[key] or "" for key in keys] for entry in entries)), nl=False)
    else:
        from gfarrow.cli.results import tsv_line

        click.echo("".join(map(tsv_line, [entries[0], *(entry.values() for entry in entries)])), nl=False)


def _explanation(entry: dict[str, str | None]) -> str:
    width = prose_width()
    lines = [f"{entry['rule']} ({entry['format']}, {entry['severity']})"]
    for key, label in _LABELS.items():
        if text := entry[key]:
            lines.append(textwrap.fill(text, width, initial_indent=f"  {label + ':':8}", subsequent_indent=" " * 10))
    return "\n".join(lines) + "\n"
