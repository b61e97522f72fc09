"""The common jobs on real haplotypes, beside the fastest native parser."""

import filecmp
import os

from bench.harness import Bench, gfarrow
from bench.peers import FLATGFA
from bench.suites.load import beside, threads


def run(bench: Bench) -> None:
    mosaic = bench.mosaic()
    beside(bench, mosaic, [(FLATGFA, 0.7)])
    threads(bench, mosaic, least=1.6)
    text, fasta = (mosaic.path.with_name(f"written.{extension}") for extension in ("gfa", "fa"))
    archive = bench.archive(mosaic)
    jobs = {
        "`stats`": (gfarrow("stats", mosaic.path), None, None),
        "`validate`": (gfarrow("validate", mosaic.path), None, 1.3),
        "archive to GFA": (gfarrow("convert", archive, text), text, 1.5),
        "paths to FASTA": (gfarrow("convert", mosaic.path, fasta, "--paths"), fasta, 3),
        # An output is synced before it is renamed, so a slow disk can set the time.
        "archive to GFA, not stored": (gfarrow("convert", archive, os.devnull, "--to", "gfa1"), None, None),
        "paths to FASTA, not stored": (
            gfarrow("convert", mosaic.path, os.devnull, "--to", "fasta", "--paths"),
            None,
            None,
        ),
    }
    for job, (command, output, most) in jobs.items():
        ours, theirs = bench.time(command, FLATGFA.command(mosaic.path), output=output)
        bench.compare(job, mosaic.label, ours, FLATGFA.name, theirs, most)
    if not filecmp.cmp(text, mosaic.path, shallow=False):
        raise SystemExit(f"the archive of {mosaic.label} does not give its text back")
    with fasta.open("rb") as lines:
        mosaic.check("the FASTA file", {"path_bases": sum(len(line) - 1 for line in lines if line[0] != ord(">"))})
    text.unlink()
    fasta.unlink()
