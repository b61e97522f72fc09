import os

import click

from gfarrow import read
from gfarrow.cli import options
from gfarrow.cli.writing import Output, output_options
from gfarrow.core.errors import GfarrowError


@click.command("extract", short_help="Write a part of a graph, with its paths cut to fit.")
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option("--where", metavar="SQL", help="Segments for which this condition on the segments table holds.")
@click.option(
    "--segments",
    metavar="NAME,...",
    multiple=True,
    help="Segments by name, or @FILE for those that a file lists. May be repeated.",
)
@click.option(
    "--region",
    metavar="PATH:START-END",
    multiple=True,
    help="Segments under a stretch of a path: 0-based, END excluded, as in BED. May be repeated.",
)
@click.option("--radius", type=click.IntRange(0), default=0, metavar="N", help="Add the segments within N links.")
@output_options
@options.common
def command(
    source: str,
    where: str | None,
    segments: tuple[str, ...],
    region: tuple[str, ...],
    radius: int,
    output: Output,
    reading: options.Reading,
) -> None:
    """Write the segments of IN that any of the options chooses to OUT, with their links, tags and paths.

    For a path like HG1#1#chr6:5000-9000, give the region as HG1#1#chr6:START-END, in the coordinates of chr6.
    After a path's whole name, positions count from its first base. An rGFA stable name works too. A region has
    only its own path's segments: add --radius for the alleles of other haplotypes.

    \b
    Examples:
      gfarrow extract chr6.gfa.gz c4.gfa --region 'GRCh38#0#chr6:31982056-32035418' --radius 3
      gfarrow extract assembly.gfa tangle.gfa --segments utg12,utg40 --radius 5
      gfarrow extract assembly.gfa long.fa --where 'length >= 100000'
    """
    if where is None and not segments and not region:
        raise click.UsageError("say what to extract, with --where, --segments or --region")
    options.start_engine(reading)
    from gfarrow.io.overlap import check_spares_inputs
    from gfarrow.io.urls import is_url

    # Mistakes are told before a long read, not after it.
    lists = {value: value[1:] for value in segments if value.startswith("@")}
    lists = {value: path for value, path in lists.items() if is_url(path) or os.path.exists(path)}
    check_spares_inputs(output.target, lists.values())
    output.check()
    names = [name for value in segments for name in (_names_in(lists[value]) if value in lists else [value])]
    try:
        subgraph = read(source, **reading).extract(where=where, segments=names, region=region, radius=radius)
    except GfarrowError as error:
        if missing := [name for name in segments if name.startswith("@") and f"segment {name!r}" in str(error)]:
            raise GfarrowError(f"{error}, and no file {missing[0][1:]!r}") from None
        raise
    output.write(subgraph)


def _names_in(path: str) -> list[str]:
    """The lines of a list of segments."""
    from gfarrow.io.sources import Source

    with Source(path) as source:
        data = b"".join(iter(lambda: source.read(1 << 20), b""))
    try:
        text = data.decode()
    except UnicodeDecodeError:
        raise GfarrowError(f"{source.name}: a list of segments must be plain text") from None
    if not (names := [line.strip() for line in text.splitlines() if line.strip()]):
        raise GfarrowError(f"{source.name}: the list of segments is empty")
    return names
