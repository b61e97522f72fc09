from typing import Any

import click

from gfarrow.cli import options
from gfarrow.formats import NAMES


@click.command("convert", short_help="Convert between formats, or to and from an archive.")
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option(
    "--to", type=click.Choice([*NAMES, "gfa", "parquet"]), help="The output's format.  [default: by its extension]"
)
@click.option("--lossy", is_flag=True, help="Go ahead without what the output cannot hold.")
@options.force
@click.option(
    "--components",
    metavar="FILE",
    multiple=True,
    help="The sequences that an AGP file names, or that a graph has as *. May be repeated.",
)
@click.option("--paths", is_flag=True, help="Graph to FASTA: the bases of the paths, not of the segments.")
@click.option("--path-lines", type=click.Choice(["P", "W"]), help="To GFA1: write every path as a P or as a W line.")
@click.option("--agp-version", type=click.Choice(["2.1"]), help="To AGP: upgrade to this version.")
@click.option("--layout", type=click.Choice(["padded", "delta"]), help="To GAF: the style of the layouts.")
@click.option("--ordered", is_flag=True, help="To GAF: define every object before its use.")
@options.scheduler
@options.common
def command(source: str, target: str, components: tuple[str, ...], reading: options.Reading, **rest: Any) -> None:
    """Convert IN to OUT, whose extension picks the format and the compression. OUT may be -.

    If OUT's format cannot hold something, nothing is written and the losses are listed.

    \b
    Examples:
      gfarrow convert chr6.gfa.gz chr6.parquet
      gfarrow convert chr6.parquet chr6.gfa.zst
      gfarrow convert scaffolds.agp scaffolds.fa --components contigs.fa
    """
    from gfarrow import convert

    convert(source, target, components=components[0] if len(components) == 1 else components or None, **reading, **rest)
