"""The mosaic's VCF beside the fastest native parser, and its superbubbles beside BubbleGun."""

import os
import re
import shutil
import sys
from pathlib import Path

from bench.harness import Bench, gfarrow
from bench.peers import FLATGFA

REFERENCE, HAPLOTYPE = "GRCh38", "HG00000#1"
MARGIN = 1000
COMPLEMENT = bytes.maketrans(b"ACGT", b"TGCA")


def run(bench: Bench) -> None:
    _bubbles(bench)
    mosaic = bench.mosaic()
    target = mosaic.path.with_name("written.vcf")
    convert = gfarrow("convert", mosaic.path, target, "--reference", REFERENCE)
    discard = gfarrow("convert", mosaic.path, os.devnull, "--to", "vcf", "--reference", REFERENCE)
    ours, discarded, theirs = bench.time(convert, discard, FLATGFA.command(mosaic.path), output=target)
    _check(bench, mosaic.path, target)
    target.unlink()
    bench.compare("VCF", mosaic.label, ours, FLATGFA.name, theirs, 4)
    # The text is over twice the graph's size, so a slow disk can set the time.
    bench.compare("VCF, not stored", mosaic.label, discarded, FLATGFA.name, theirs)


def _bubbles(bench: Bench) -> None:
    program = shutil.which("BubbleGun") or shutil.which("BubbleGun", path=Path(sys.executable).parent)
    if not program:
        print("BubbleGun is not installed, so `bubbles` is not timed", file=sys.stderr)
        return
    mosaic = bench.mosaic(1)  # BubbleGun takes too long on more
    query = "SELECT count(*) AS bubbles, sum(segments) AS segments FROM bubbles"
    peer = [program, "-g", str(mosaic.path), "--log_file", str(bench.folder / "bubblegun.log"), "bchains"]
    ours, theirs = bench.time(gfarrow("sql", query, mosaic.path, "--format", "json"), peer)
    expected = sum(map(int, re.findall(r"The number of [\w ]+ is (\d+)", theirs.output)))
    if (found := ours.first_row()["bubbles"]) != expected:
        raise SystemExit(f"{mosaic.label} has {found} bubbles, and BubbleGun finds {expected}")
    bench.compare("`bubbles`", mosaic.label, ours, "BubbleGun bchains", theirs, 0.2)


def _check(bench: Bench, graph: Path, vcf: Path) -> None:
    """Each REF is the reference's bases, and the first haplotype's alleles turn the reference into its contigs."""
    fasta = vcf.with_suffix(".fa")
    bench.time(gfarrow("convert", graph, fasta, "--paths", "--force"), repeats=1)
    [reference], contigs = _sequences(fasta, REFERENCE), _sequences(fasta, HAPLOTYPE)
    fasta.unlink()
    haplotype, done = bytearray(), 0
    with vcf.open("rb") as lines:
        for fields in (line.split(b"\t", 10) for line in lines if not line.startswith(b"#")):
            start, alleles, allele = int(fields[1]) - 1, [fields[3], *fields[4].split(b",")], fields[9].split(b"|")[0]
            if not reference.startswith(alleles[0], start):
                raise SystemExit(f"the REF of {fields[2].decode()} is not the reference's")
            haplotype += reference[done:start] + alleles[0 if allele == b"." else int(allele)]
            done = start + len(alleles[0])
    haplotype += reference[done:]
    # Where one contig ends and the next begins, the haplotype may have no allele.
    for contig in (contig[MARGIN:-MARGIN] for contig in contigs):
        if contig not in haplotype and contig[::-1].translate(COMPLEMENT) not in haplotype:
            raise SystemExit(f"the genotypes of {HAPLOTYPE} do not give its sequence")


def _sequences(fasta: Path, haplotype: str) -> list[bytearray]:
    found, wanted = list[bytearray](), False
    with fasta.open("rb") as lines:
        for line in lines:
            if line.startswith(b">"):
                if wanted := line.startswith(f">{haplotype}#".encode()):
                    found.append(bytearray())
                elif found:
                    break
            elif wanted:
                found[-1] += line.rstrip()
    if not found:
        raise SystemExit(f"{fasta} has no sequence of {haplotype}")
    return found
