"""Random assemblies, with the sequences that they build, and AGP files written in short."""

from typing import NamedTuple

COMPLEMENT = str.maketrans("ACGTRYacgtry", "TGCAYRtgcayr")
GAPS = ["scaffold yes map", "scaffold yes pcr;paired-ends", "repeat yes unspecified", "contig no na", "telomere no na"]


def agp(*objects, header="##agp-version 2.1"):
    """Text for `tabbed`. An object is `name: part, part`, and a part is columns 5 to 9, or `id length orientation`."""
    lines = [header] if header else []
    for described in objects:
        name, _, parts = described.partition(": ")
        at = 1
        for number, part in enumerate(parts.split(", "), 1):
            cells = part.split()
            if len(cells) == 3:
                cells = ["W", cells[0], "1", *cells[1:]]
            size = int(cells[1]) if cells[0] in ("N", "U") else int(cells[3]) - int(cells[2]) + 1
            lines.append(f"{name} {at} {at + size - 1} {number} {' '.join(cells)}")
            at += size
    return "\n".join(lines)


def fasta(sequences):
    return "".join(f">{name}\n{bases}\n" for name, bases in sequences.items()).encode()


def reverse_complement(bases):
    return bases.translate(COMPLEMENT)[::-1]


class Assembly(NamedTuple):
    text: str
    components: dict[str, str]
    objects: dict[str, str]


def random_assembly(rng, longest=90):
    """No object starts or ends with a gap, and no gap follows another."""
    components, objects, described = {}, {}, []
    for name in (f"{rng.choice(['chr', 's#', 'é'])}{n}" for n in range(rng.randint(1, 4))):
        parts, objects[name] = [], ""
        for _ in range(rng.randint(1, 5)):
            if parts and rng.random() < 0.7:
                size = rng.choice([100, rng.randint(1, longest)])
                parts.append(f"{rng.choice('NU')} {size} {rng.choice(GAPS)}")
                objects[name] += "N" * size
            bases = components[f"c{len(components)}"] = "".join(rng.choices("ACGTRYacgt", k=rng.randint(1, longest)))
            beg, end = rng.choice([(1, len(bases)), sorted(rng.choices(range(1, len(bases) + 1), k=2))])
            sign = rng.choice("+-")
            parts.append(f"{rng.choice('WWFD')} c{len(components) - 1} {beg} {end} {sign}")
            objects[name] += bases[beg - 1 : end] if sign == "+" else reverse_complement(bases[beg - 1 : end])
        described.append(f"{name}: {', '.join(parts)}")
    return Assembly(agp(*described), components, objects)
