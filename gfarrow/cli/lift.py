import click

from gfarrow import read
from gfarrow.cli import options
from gfarrow.core.errors import warn

_FEATURE_FORMATS = {".bed": "BED", ".gff": "GFF", ".gff3": "GFF", ".gtf": "GTF"}


@click.command("lift", short_help="Move BED, GFF3 or GTF features through an AGP file or a graph.")
@click.argument("source", metavar="FILE")
@click.argument("features", metavar="FEATURES")
@click.option(
    "--onto",
    metavar="TARGET",
    help="AGP: objects (the default) or components. A graph: SAMPLE, SAMPLE#HAPLOTYPE, a path, or segments.",
)
@click.option("-o", "--output", metavar="OUT", default="-", help="Where to write.  [default: standard output]")
@click.option("--unmapped", metavar="OUT", help="Write the features that do not lift here, each with its reason.")
@click.option(
    "--min-match",
    type=click.FloatRange(0, 1),
    default=0.9,
    show_default=True,
    metavar="F",
    help="The share of a feature's bases that must lift, in order.",
)
@options.force
@options.common
def command(
    source: str,
    features: str,
    onto: str | None,
    output: str,
    unmapped: str | None,
    min_match: float,
    force: bool,
    reading: options.Reading,
) -> None:
    """Write FEATURES in the coordinates that --onto names, in their own format and with their other columns untouched.

    FILE is an AGP file or a graph. In a graph, features are on paths, which are named as in `extract --region`.
    A feature gives a row for each copy that the target has. Those that do not lift are counted on standard error.

    \b
    Examples:
      gfarrow lift scaffolds.agp genes.gff3 -o scaffolds.gff3 --unmapped lost.gff3
      gfarrow lift scaffolds.agp repeats.bed --onto components
      gfarrow lift chr6.parquet genes.bed --onto 'HG002#1'
    """
    options.start_engine(reading)
    from gfarrow.io.compression import split_extension
    from gfarrow.lifting import Job, check_outputs, write_lifted

    source_format, features_format, output_format = (
        _FEATURE_FORMATS.get(split_extension(path)[0]) for path in (source, features, output)
    )
    if source_format and not features_format:
        raise click.UsageError("the AGP file or the graph comes first: gfarrow lift FILE FEATURES")
    if features_format and output_format not in (None, features_format):
        warn(f"{output} gets {features_format}, not {output_format}: features keep their format")
    check_outputs([source, features], output, unmapped, force=force)
    job = Job(read(source, **reading)._catalog, features, onto, min_match)
    write_lifted(job, output, unmapped, force=force, threads=reading["threads"])
