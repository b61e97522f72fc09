"""Which format an input has, judged by its content."""

import re

from gfarrow import formats
from gfarrow.core.errors import GfarrowError
from gfarrow.formats.base import Format
from gfarrow.formats.gfa.version import gfa_version
from gfarrow.io.sources import Source

_CERTAIN = 0.9

# What people pass by mistake, and what to tell them.
_OTHER_FORMATS = {
    rb"\s*\Z": "the file is empty",
    rb"version https://git-lfs": "this is a Git LFS pointer, not the file itself; run `git lfs pull`",
    rb"(?i)\s*<(!doctype html|html|head|body)\b": "this is an HTML page, probably from a download that failed",
    rb"\s*<\?xml": "this is XML, probably an error page from a download that failed",
    rb"@(HD|SQ|RG|PG|CO)\t": "this is SAM, which gfarrow does not read",
    rb"@.*\n[A-Za-z.]*\r?(\n\+|\Z)": "this is FASTQ, which gfarrow does not read",
    rb'[^\n,;]+([,;]|"\t)("?\d+"?[,;\t]){3}"?[-+]"?[,;\t][^\n,;\t]+([,;\t]"?\d+"?){6}': (
        "these are alignments with commas, semicolons or quotes; save them as plain tab-separated text"
    ),
    rb"##fileformat=VCF": "this is VCF, which gfarrow does not read",
    rb"##gff-version": "this is GFF, which gfarrow reads only as the FEATURES of `gfarrow lift FILE FEATURES`",
    rb"BAM\x01|CRAM[\x01-\x04]": "this is BAM or CRAM, which gfarrow does not read",
    rb"PAR1": "this is a single Parquet file; give the archive's folder, which holds manifest.json",
    rb'\{\s*"kind":\s*"gfarrow': "this is the manifest of an archive; give its folder",
    rb"PK\x03\x04": "this is a zip file or an Excel workbook; unpack it, or save it as tab-separated text",
    rb"\xd0\xcf\x11\xe0": "this is an Excel or Word file; save it as tab-separated text",
    rb"\{\\rtf": "this is rich text (RTF); save it as plain text",
    rb"(?s).{257}ustar[\x00 ]": "this is a tar file; unpack it first",
}

# Tried first, since a read may be named like another format's record, and its header lines are like SAM's.
_ALIGNMENT = rb"(?:[@#].*\n)*[^\t\n]+\t\d+(\t(\d+|\*)){2}\t[-+*]\t([<>][^\t\n]*\Z|[^\t\n]+(\t(\d+|\*)){6})"
_ALIGNMENT_HEADER = rb"@HD\tVN:Z:"
# What Verkko and rukki call GAF: a name, a path with gaps like [N5000N], and perhaps an assignment.
_PATH_LIST = (
    rb"(?:#.*\n)*+(?:name\tpath\b.*\n|(?![A-Z]\t)[^\t\n]+\t"
    rb"(?:(?:\[N\d+N[^]\t\n]*\])?[<>][^\t\n]+|[^\t\n]+[-+](?=\t(?:HAPLOTYPE\d|[MP]AT|NA)))"
    rb"(?:\t[^\t\n]*)?(?:\n|\Z))"
)


def detect(source: Source, name: str | None = None) -> Format:
    """The format called `name`, or else the one that `source` fits best."""
    if re.match(rb"\s*\Z", source.head):
        source.read(len(source.head) + 1)  # a cut file's cause is the cut
        raise GfarrowError(f"{source.name}: the file is empty")
    if name in (None, "gaf") and (re.match(_ALIGNMENT, source.head) or re.match(_ALIGNMENT_HEADER, source.head)):
        if name is None:
            return formats.named("alignments")
        raise GfarrowError(
            f"{source.name}: this is the tab-separated Graph Alignment Format (or PAF), which shares only its "
            "extension with Myers' General Assembly Format; leave out --from, or use --from alignments"
        )
    if name in (None, "gaf", "alignments") and re.match(_PATH_LIST, source.head):
        raise GfarrowError(
            f"{source.name}: this is a list of paths (name, path, assignment) as Verkko and rukki write it, and has "
            "no alignments; a query on its graph can read it with read_csv(FILE, delim = '\\t', comment = '#')"
        )
    if name is not None:
        return formats.named(name)
    for pattern, cause in _OTHER_FORMATS.items():
        if re.match(pattern, source.head):
            raise GfarrowError(f"{source.name}: {cause}")
    best, best_fit = None, 0.0
    for candidate in map(formats.named, formats.NAMES):
        if (fit := candidate.recognise(source.head)) > best_fit:
            best, best_fit = candidate, fit
        if best_fit >= _CERTAIN:
            break
    if best is None:
        raise GfarrowError(f"{source.name}: {_unknown(source.head)}")
    return formats.named(gfa_version(source)) if best.name in ("gfa1", "gfa2") else best


def _unknown(head: bytes) -> str:
    from gfarrow.formats.fasta.read import look_alike

    if what := look_alike(head):
        return f"this is not FASTA but {what}"
    known = "GFA, BFA, AGP, FASTA, GAF or PAF"
    if b"\0" in head:
        return (
            f"this is binary data, not {known}; a vg, GBZ or odgi graph must be exported as GFA first, "
            "and a BFA file without its magic number needs --from bfa"
        )
    if not (line := re.search(rb"(?m)^[^#\s].{0,59}", head)):
        return "the file has only comments and blank lines"
    return f"this is not {known}: its first line starts {line[0].decode(errors='replace')!r}; --from names a format"
