from typing import Any

import click

from gfarrow.cli import options
from gfarrow.formats import NAMES


@click.command("extract", short_help="Write a part of a graph, with its paths cut to fit.")
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option("--where", metavar="SQL", help="Segments for which this condition on the segments table holds.")
@click.option("--segments", metavar="NAME,...", multiple=True, help="Segments by name. May be repeated.")
@click.option(
    "--region",
    metavar="PATH:START-END",
    multiple=True,
    help="Segments under a stretch of a path: 0-based, END excluded, as in BED. May be repeated.",
)
@click.option("--radius", type=click.IntRange(0), default=0, metavar="N", help="Add the segments within N links.")
@click.option("--to", type=click.Choice([*NAMES, "parquet"]), help="The output's format.  [default: by its extension]")
@click.option("--lossy", is_flag=True, help="Go ahead without what the output cannot hold.")
@options.force
@options.common
def command(
    source: str, target: str, to: str | None, lossy: bool, force: bool, reading: options.Reading, **choice: Any
) -> None:
    """Write the segments of IN that any of the options chooses to OUT, with their links, tags and paths.

    For a path like HG1#1#chr6:5000-9000, give the region as HG1#1#chr6:START-END, in the coordinates of chr6.
    After a path's whole name, positions count from its first base. An rGFA stable name works too.

    \b
    Examples:
      gfarrow extract chr6.gfa.gz c4.gfa --region 'GRCh38#0#chr6:31982056-32035418' --radius 3
      gfarrow extract assembly.gfa tangle.gfa --segments utg12,utg40 --radius 5
      gfarrow extract assembly.gfa long.fa --where 'length >= 100000'
    """
    from gfarrow.conversions.targets import requested_format
    from gfarrow.dataset import read
    from gfarrow.io.atomic import check_file_target

    # Mistakes are told before a long read, not after it.
    if choice["where"] is None and not choice["segments"] and not choice["region"]:
        raise click.UsageError("say what to extract, with --where, --segments or --region")
    if requested_format(target, to) != "parquet":
        check_file_target(target, force=force)
    read(source, **reading).extract(**choice).write(target, to=to, lossy=lossy, force=force)
