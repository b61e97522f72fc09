"""Lifting base by base. A sequence is a list of bases, and a base is (owner, offset, strand) or None in a gap."""

from collections import defaultdict

from tests.support.random_agp import reverse_complement


def stretch(owner, start, end, strand="+"):
    bases = [(owner, offset, "+") for offset in range(start, end)]
    return bases if strand == "+" else turned(bases)


def turned(bases):
    return [base and (*base[:2], "+" if base[2] == "-" else "-") for base in reversed(bases)]


def letters(bases, sequences):
    forward = ["N" if base is None else sequences[base[0]][base[1]] for base in bases]
    return "".join(
        reverse_complement(letter) if base and base[2] == "-" else letter
        for base, letter in zip(bases, forward, strict=True)
    )


def pairs(feature, targets):
    """Each base of the feature with each place that it lifts to: (index, target, strand, position)."""
    places = defaultdict(list)
    for name, bases in targets.items():
        for position, base in enumerate(bases):
            if base:
                places[base[:2]].append((name, base[2], position))
    return [
        (index, name, "+" if strand == base[2] else "-", position)
        for index, base in enumerate(feature)
        if base
        for name, strand, position in places[base[:2]]
    ]


def span_if_in_order(found):
    """(target, start, end, strand) if all pairs are in one order, else None."""
    if len({pair[1:3] for pair in found}) != 1 or len({pair[0] for pair in found}) != len(found):
        return None
    _, name, strand, _ = found[0]
    positions = [pair[3] for pair in found]
    in_order = positions == sorted(set(positions), reverse=strand == "-")
    return (name, min(positions), max(positions) + 1, strand) if in_order else None


def most_in_order(feature, copy):
    """The length of the longest common subsequence."""
    row = [0] * (len(copy) + 1)
    for base in feature:
        above, row = row, [0]
        for index, other in enumerate(copy):
            row.append(above[index] + 1 if base and base == other else max(row[-1], above[index + 1]))
    return row[-1]


def exact_copies(feature, targets):
    return [
        (name, start, start + len(feature), strand)
        for name, bases in targets.items()
        for strand, wanted in (("+", feature), ("-", turned(feature)))
        for start in range(len(bases))
        if bases[start] == wanted[0] and bases[start : start + len(feature)] == wanted and all(wanted)
    ]
