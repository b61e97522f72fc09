"""A VCF file's text."""

from collections.abc import Iterator

from gfarrow.core.errors import warn
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.common.text_lines import percent_escaped
from gfarrow.kernels.alleles import Block, map_blocks
from gfarrow.kernels.segment_index import segment_names
from gfarrow.kernels.sites import Sites
from gfarrow.variants.records import Names, record_lines

_FIELDS = """\
##fileformat=VCFv4.2
##FORMAT=<ID=GT,Number=1,Type=String,Description="Each haplotype's allele; . if it does not cross the site, or has several">
##INFO=<ID=AC,Number=A,Type=Integer,Description="Haplotypes with each ALT allele">
##INFO=<ID=AF,Number=A,Type=Float,Description="AC as a share of AN">
##INFO=<ID=AN,Number=1,Type=Integer,Description="Haplotypes with an allele">
##INFO=<ID=AT,Number=R,Type=String,Description="Each allele's first walk through the graph, with the site's boundaries">
##INFO=<ID=CONFLICT,Number=.,Type=String,Description="Samples with a haplotype that has several alleles">
##INFO=<ID=NS,Number=1,Type=Integer,Description="Samples with an allele">
"""  # noqa: E501
# What would end a name in each place.
_IN_CONTIG, _IN_INFO, _IN_WALK = r'[\x00- ,<>"]', r"[\x00- %,;=]", r"[\x00- %,;=<>]"


def vcf_text(catalog: Catalog, sites: Sites) -> Iterator[Buffer]:
    contigs, samples = percent_escaped(sites.contig_names, _IN_CONTIG), sites.haplotypes.samples
    lengths = zip(contigs.to_pylist(), sites.contig_lengths.tolist(), strict=True)
    columns = ["#CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO"]
    columns += ["FORMAT", *samples.to_pylist()] if len(samples) else []
    header = [
        _FIELDS,
        *(f"##contig=<ID={name},length={length}>\n" for name, length in lengths),
        "\t".join(columns),
        "\n",
    ]
    yield "".join(header).encode()
    segments = percent_escaped(segment_names(catalog), _IN_WALK)
    names = Names(contigs), Names(segments), Names(percent_escaped(samples, _IN_INFO))

    def lines(block: Block) -> Buffer:
        return record_lines(block, *names, sites.haplotypes.offsets).data

    empty = True
    for text in map_blocks(lines, sites):
        empty = empty and not len(text)
        yield text
    if empty:
        cause = "no path that crosses a site has another sequence there"
        if not len(sites.passes.sites):
            cause = "the reference crosses no site, where the graph forks and joins again"
        warn(f"{catalog.contents.name}: the VCF has no records, since {cause}")
