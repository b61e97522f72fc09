"""Seeded alignments: lines of every shape, and reads that fit a graph."""

from dataclasses import dataclass
from itertools import pairwise

from tests.support.reference_alignments import complement, placed_bases

_STEPS = ("0", "7", "12", "2147483648", "007", "s1", "é", "chr1:0-5", "a#1#b:c:10-20", "x:01-5", "x:1-")
_TAGS = ("tp:A:P", "NM:i:3", "cg:Z:5=1X", "cs:Z::5*ag", "dv:f:0.01", "pd:b:1", "bq:Z:F:<>")
_OTHERS = ("@HD\tVN:Z:1.0", "@RN\tabc", "# a note", "*\t<s1\t68\t10", "", "u\t9" + "\t*" * 9 + "\t0")


def random_alignments(rng, lines=30):
    def alignment():
        steps = "".join(rng.choice("<>") + rng.choice(_STEPS) for _ in range(rng.randint(1, 5)))
        numbers = [str(rng.randrange(10 ** rng.randint(1, 18))) for _ in range(9)]
        name, path = rng.choice(["r1", "S", "a read", "@r", "#r", "*"]), rng.choice([steps, steps, "chr1", "1", "*"])
        return "\t".join(
            [name, *numbers[:3], rng.choice("+-"), path, *numbers[3:], *rng.sample(_TAGS, rng.randint(0, 3))]
        )

    rest = [rng.choice(_OTHERS) if rng.random() < 0.15 else alignment() for _ in range(rng.randrange(lines))]
    return ("\n".join([alignment(), *rest]) + rng.choice(["\n", "\n", ""])).encode()


@dataclass
class Mapping:
    """A graph with loops and repeated links, and reads of (walk, start, end) on it. A blunt one is an rGFA."""

    lengths: dict
    overlaps: dict
    reads: list
    gfa: bytes
    gaf: bytes


def random_mapping(rng, prefix="", blunt=True):
    names = [f"{prefix}{n}" for n in rng.sample(range(1, 40), 8)]
    lengths = {name: rng.randint(3, 9) for name in names}
    lines, offsets = [], {"ref": 0, "alt": 5}
    for index, name in enumerate(names):
        stable = "ref" if index < 5 else "alt"
        tags = f"SN:Z:{stable}\tSO:i:{offsets[stable]}\tSR:i:{int(stable == 'alt')}"
        lines.append(f"S\t{name}\t*\tLN:i:{lengths[name]}\t{tags}")
        offsets[stable] += lengths[name] + 4 * (index == 5)
    rng.shuffle(lines)
    handles = [(name, reverse) for name in names for reverse in (False, True)]
    links = [((a, False), (b, False)) for a, b in pairwise(names)]
    links += [(rng.choice(handles), rng.choice(handles)) for _ in range(8)]
    overlaps = {}
    for link in [*links, *(complement(*link) for link in links[:3])]:
        if link not in overlaps:
            matched, inserted = (0, 0) if blunt else (rng.randint(0, 2), rng.randint(0, link != complement(*link)))
            overlaps[link], overlaps[complement(*link)] = matched + inserted, matched
        on_head, on_tail = overlaps[link], overlaps[complement(*link)]
        cigar = f"{min(on_head, on_tail)}M" + "1I" * (on_head > on_tail) + "1D" * (on_tail > on_head)
        lines.append("\t".join(["L", *(f"{name}\t{'+-'[reverse]}" for name, reverse in link), cigar]))

    reads, gaf = [], []
    for number in range(40):
        walk = [rng.choice(handles)]
        while (heads := [head for tail, head in overlaps if tail == walk[-1]]) and rng.random() < 0.7:
            walk.append(rng.choice(heads))
        length = placed_bases(walk, lengths, overlaps)[1]
        start = rng.randint(0, 1)
        end = length - rng.randint(0, 1)
        path, size = "".join("><"[reverse] + name for name, reverse in walk), end - start
        tags = f"cg:Z:{size - 1}=1X2I\tcs:Z::{size - 1}*ag+ac"
        gaf.append(f"r{number}\t999\t0\t{size + 2}\t+\t{path}\t{length}\t{start}\t{end}\t1\t{size}\t60\t{tags}\n")
        reads.append((walk, start, end))
    return Mapping(lengths, overlaps, reads, "\n".join([*lines, ""]).encode(), "".join(gaf).encode())
