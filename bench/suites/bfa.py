"""Writing BFA, and reading it."""

from bench.harness import Bench, gfarrow, load

# The most that writing and reading may take, in loads of the text. The other workloads show other shapes of record.
KINDS = {"pangenome": (8, 5), "walks": (None, None), "debruijn": (None, None), "contigs": (None, None)}


def run(bench: Bench) -> None:
    for kind, (most_writing, most_reading) in KINDS.items():
        workload = bench.workload(kind)
        binary = workload.path.with_name(f"{workload.path.name}.bfa")
        lossy = ["--lossy"] if kind == "contigs" else []  # its read placements are custom records
        convert = gfarrow("convert", workload.path, binary, "--force", *lossy)
        writing, reading, loading = bench.time(convert, load(binary), load(workload.path))
        workload.check("the BFA file", reading.first_row())
        bench.compare("`convert` to BFA", workload.label, writing, "load", loading, most_writing)
        bench.compare("load from BFA", workload.label, reading, "load", loading, most_reading)
        binary.unlink()
