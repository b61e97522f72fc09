import os
from typing import Any

import click

from gfarrow.cli import options
from gfarrow.cli.messages import say
from gfarrow.conversions.names import TARGETS
from gfarrow.core.text import printable


@click.command("convert", short_help="Convert between formats, or to and from an archive.")
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option("--to", type=click.Choice(TARGETS), help="The output's format.  [default: by its extension]")
@click.option("--compact", is_flag=True, help="To an archive: store what paths share once. Far smaller, and indexed.")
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
@click.option("--graph", metavar="GRAPH", help="The graph that alignments lie on, in any form.")
@click.option(
    "--coordinates", type=click.Choice(["stable", "segment"]), help="Alignments: rewrite their paths; needs --graph."
)
@click.option("--reference", metavar="NAME", help="To VCF: the sample or path that is the reference.")
@click.option("--contigs", metavar="FILE", help="FASTA to AGP: write the contigs to this FASTA file.")
@click.option(
    "--min-gap", type=int, metavar="N", help="FASTA to AGP: the shortest run of N that is a gap.  [default: 10]"
)
@options.scheduler
@options.common
def command(source: str, target: str, components: tuple[str, ...], reading: options.Reading, **rest: Any) -> None:
    """Convert IN to OUT, whose extension picks the format and the compression. OUT may be -.

    If OUT's format cannot hold something, nothing is written and the losses are listed.

    \b
    Examples:
      gfarrow convert chr6.gfa.gz chr6.parquet
      gfarrow convert chr6.gfa.gz chr6.parquet --compact
      gfarrow convert chr6.parquet chr6.gfa.zst
      gfarrow convert scaffolds.agp scaffolds.fa --components contigs.fa
    """
    from gfarrow import convert

    before = _bytes_in(source) if rest["compact"] else 0
    convert(source, target, components=components[0] if len(components) == 1 else components or None, **reading, **rest)
    if rest["compact"] and reading["progress"]:
        say(printable(target), _size_reached(_bytes_in(target), before))


def _bytes_in(path: str) -> int:
    """Of a file or a folder; 0 for anything else."""
    if os.path.isfile(path) and path != "-":
        return os.path.getsize(path)
    return sum(os.path.getsize(os.path.join(folder, name)) for folder, _, names in os.walk(path) for name in names)


def _size_reached(size: int, before: int) -> str:
    scale, unit = (1e9, "GB") if size >= 1e9 else (1e6, "MB") if size >= 1e6 else (1e3, "kB")
    beside = f", {before / size:.1f} times smaller than the input" if before > size else ""
    return f"{size / scale:,.1f} {unit}{beside}"
