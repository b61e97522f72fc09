"""Random graphs and AGP files, against lifting base by base."""

import random
from collections import defaultdict
from math import ceil

import pytest
from pyliftover import LiftOver

import gfarrow
from tests.support import ROUNDS
from tests.support import reference_lift as reference
from tests.support.random_agp import agp, reverse_complement

pytestmark = pytest.mark.filterwarnings("ignore::gfarrow.GfarrowWarning")


def check(dataset, file, rng, onto, sources, targets, sequences):
    features = []
    for name in rng.choices(list(sources), k=40):
        features.append((name, *sorted(rng.sample(range(len(sources[name]) + 1), 2))))
    percent = rng.choice([100, 90, 90, 50, 10])
    bed = file("\n".join(f"{name} {start} {end} f 0 +" for name, start, end in features))
    lifted = defaultdict(list)
    for row in dataset.lift(bed, onto=onto, min_match=percent / 100).to_pylist():
        lifted[row["line"] - 1].append((row["chrom"], row["start"], row["end"], row["strand"], row["match"]))
    assert lifted
    for number, (name, start, end) in enumerate(features):
        feature, rows = sources[name][start:end], lifted[number]
        needed, found = ceil(len(feature) * percent / 100), reference.pairs(feature, targets)
        assert len({row[:4] for row in rows}) == len(rows)
        for target, low, high, strand, match in rows:
            copy = targets[target][low:high] if strand == "+" else reference.turned(targets[target][low:high])
            assert needed <= round(match * len(feature)) <= reference.most_in_order(feature, copy)
            assert {copy[0], copy[-1]} <= set(feature) - {None}
            if match == 1 and len(copy) == len(feature):
                assert reference.letters(copy, sequences) == reference.letters(feature, sequences)
        if span := reference.span_if_in_order(found):
            assert rows == ([(*span, len(found) / len(feature))] if len(found) >= needed else [])
        exact = reference.exact_copies(feature, targets)
        for target, low, high, strand in exact:  # of copies that overlap, one stands for the others
            assert any(row[0] == target and row[3] == strand and row[1] < high and low < row[2] for row in rows)
            if not any(other[1] != low and other[0] == target and abs(other[1] - low) < high - low for other in exact):
                assert (target, low, high, strand, 1) in rows


def haplotype(rng, steps, segments):
    steps = list(steps)
    for _ in range(rng.randint(0, 4)):
        low, high = sorted(rng.choices(range(len(steps) + 1), k=2))
        high = min(high, low + rng.choice([1, 1, 3, 8]))
        part, new = steps[low:high], (rng.randint(1, segments), "+")
        inverse = [(segment, "+" if sign == "-" else "-") for segment, sign in reversed(part)]
        steps[low:high] = rng.choice([[], [new], [new], [*part, new], part * 2, part * 3, inverse])
    return steps or [(1, "+")]


@pytest.mark.parametrize("seed", range(16 * ROUNDS))
def test_graphs(seed, file):
    rng = random.Random(seed)
    sequences = {n: "".join(rng.choices("ACGT", k=rng.choice([1, 1, 2, 4, 9]))) for n in range(1, 41)}
    common = [(n, rng.choice("+++-")) for n in range(1, 17)]
    paths = {f"{sample}#{n}#c": haplotype(rng, common, 40) for sample in "ab" for n in (1, 2)}
    paths["b#2#c"] = [(n, "+" if sign == "-" else "-") for n, sign in reversed(paths["b#2#c"])]
    lines = [f"S {n} {bases}" for n, bases in sequences.items()]
    lines += [f"P {name} {','.join(f'{n}{sign}' for n, sign in steps)} *" for name, steps in paths.items()]
    bases = {
        name: [base for n, sign in steps for base in reference.stretch(n, 0, len(sequences[n]), sign)]
        for name, steps in paths.items()
    }
    targets = {name: bases[name] for name in ("b#1#c", "b#2#c")}
    check(gfarrow.read(file("\n".join(lines))), file, rng, "b", bases, targets, sequences)


def nested_assembly(rng):
    """Contigs in scaffolds in chromosomes. Each may be used in parts, and more than once."""
    sequences = {f"c{n}": "".join(rng.choices("ACGT", k=rng.randint(5, 25))) for n in range(6)}
    bases = {name: reference.stretch(name, 0, len(letters)) for name, letters in sequences.items()}
    described, used = [], set()
    for name in ("s1", "s2", "s3", "chr1", "chr2"):
        parts, built = [], []
        for _ in range(rng.randint(1, 4)):
            if parts and rng.random() < 0.5:
                parts.append("N 3 scaffold yes map")
                built += [None] * 3
            inner = rng.choice([other for other in bases if other[:3] != "chr" and (name[0] == "c" or other[0] == "c")])
            size, sign = len(bases[inner]), rng.choice(["+", "-", "-", "?", "na"])
            start, end = rng.choice([(0, size), sorted(rng.sample(range(size + 1), 2))])
            parts.append(f"W {inner} {start + 1} {end} {sign}")
            built += reference.turned(bases[inner][start:end]) if sign == "-" else bases[inner][start:end]
            used.add(inner)
        bases[name] = built
        described.append(f"{name}: {', '.join(parts)}")
    contigs = {name: bases[name] for name in sequences if name in used}
    objects = {name: bases[name] for name in bases if name not in sequences}
    return agp(*described), sequences, contigs, objects, {name: objects[name] for name in objects if name not in used}


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
def test_assemblies(seed, file, tmp_path):
    rng = random.Random(seed)
    text, sequences, contigs, objects, outermost = nested_assembly(rng)
    dataset = gfarrow.read(file(text))
    check(dataset, file, rng, None, contigs, outermost, sequences)
    check(dataset, file, rng, "components", objects, contigs, sequences)

    dataset.write(tmp_path / "out.chain")
    with open(tmp_path / "out.chain", "rb") as chains:
        reader = LiftOver(chains)
    for name, bases in contigs.items():
        for position, base in enumerate(bases):
            found = sorted(row[:3] for row in reader.convert_coordinate(name, position) or ())
            assert found == sorted((target, at, strand) for _, target, strand, at in reference.pairs([base], outermost))
            for target, at, strand in found:
                letter = reference.letters(objects[target][at : at + 1], sequences)
                assert (letter if strand == "+" else reverse_complement(letter)) == sequences[name][position]
