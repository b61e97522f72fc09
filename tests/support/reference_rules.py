"""The rules that span lines, in slow and plain Python: the oracle for their kernels. It expects well-formed lines."""

import re
from itertools import pairwise

from tests.support import reference_gfa1


def operations(cigar):
    return [(int(count), letter) for count, letter in re.findall(r"(\d+)(\D)", cigar or "")]


def covered(cigar):
    return tuple(sum(count for count, letter in operations(cigar) if letter in side) for side in ("MDN=X", "MIS=X"))


def all_match(cigar):
    return cigar and all(letter in "M=" for _, letter in operations(cigar))


def alignment(cigar, turned=False):
    """What is to be equal in two overlaps that agree."""
    if cigar is None or all_match(cigar):
        return cigar and covered(cigar)
    swapped = [(count, {"I": "D", "D": "I"}.get(letter, letter)) for count, letter in operations(cigar)]
    return swapped[::-1] if turned else operations(cigar)


def ends(row):
    return (row["from_id"], row["from_reverse"]), (row["to_id"], row["to_reverse"])


def complement(pair):
    return tuple((segment, not reverse) for segment, reverse in reversed(pair))


class Reference:
    """`findings` has (line, rule) pairs."""

    def __init__(self, data):
        self.tables = reference_gfa1.parse(data)
        self.segments = {row["segment_id"]: row for row in self.tables["segments"]}
        self.findings, self.seen = [], set()
        self.links, self.jumps = {}, {}
        self.connections()
        self.repeats()
        for path in self.tables["paths"]:
            self.path(path)
        self.findings.sort()

    def bases(self, node):
        sequence = (self.segments.get(node[0], {}).get("sequence") or "").upper()
        return sequence[::-1].translate(str.maketrans("ACGT", "TGCA")) if node[1] else sequence

    def length(self, node):
        return self.segments.get(node[0], {}).get("length") or float("nan")

    def note(self, row, rule, condition=True):
        if condition:
            self.findings.append((row["line"], rule))
        return condition

    def too_long(self, pair, cigar):
        return any(size > self.length(node) for size, node in zip(covered(cigar), pair, strict=True))

    def compare(self, row, one, other):
        differ = any(a != b and "N" not in (a, b) for a, b in zip(one, other, strict=False))
        self.note(row, "overlap-bases-differ", all_match(row["overlap"]) and differ)

    def connections(self):
        for row in (*self.tables["links"], *self.tables["containments"], *self.tables["jumps"]):
            self.note(row, "undefined-segment", not {row["from_id"], row["to_id"]} <= self.segments.keys())
        for row in self.tables["jumps"]:
            for pair in (ends(row), complement(ends(row))):
                self.jumps.setdefault(pair, []).append(row["distance"])
        for row in self.tables["links"]:
            (tail, head), cigar = ends(row), row["overlap"]
            self.links.setdefault((tail, head), []).append((cigar, False))
            self.links.setdefault(complement((tail, head)), []).append((cigar, True))
            if not self.note(row, "overlap-too-long", self.too_long((tail, head), cigar)) and covered(cigar)[0]:
                self.compare(row, self.bases(tail)[-covered(cigar)[0] :], self.bases(head))
        for row in self.tables["containments"]:
            (outer, inner), (size, inner_size) = ends(row), covered(row["overlap"])
            end = row["pos"] + (size if row["overlap"] else self.length(inner))
            if self.note(row, "overlap-too-long", inner_size > self.length(inner)):
                continue
            if not self.note(row, "containment-past-end", end > self.length(outer)) and size == self.length(inner):
                start = len(self.bases(outer)) - end if outer[1] else row["pos"]
                self.compare(row, self.bases(outer)[max(start, 0) :], self.bases(inner))

    def repeats(self):
        written = {}
        for row in self.tables["links"]:
            if {row["from_id"], row["to_id"]} <= self.segments.keys():
                self.note(row, "duplicate-link", ends(row) in written)
                written.setdefault(ends(row), []).append(row)
        for pair, (row, *repeats) in written.items():
            other, *more = written.get(complement(pair), [row])
            if not repeats and not more and other["line"] < row["line"] and row["overlap"] and other["overlap"]:
                self.note(row, "link-directions-differ", alignment(row["overlap"]) != alignment(other["overlap"], True))

    def firsts(self, path, rule, keys):
        """The first in the path, and each that no path has had."""
        for place, key in enumerate(keys):
            self.note(path, rule, place == 0 or (rule, key) not in self.seen)
            self.seen.add((rule, key))

    def path(self, path):
        steps = [step for step in self.tables["steps"] if step["path_id"] == path["path_id"]]
        nodes = [(step["segment_id"], step["reverse"]) for step in steps]
        self.firsts(path, "undefined-segment", [segment for segment, _ in nodes if segment not in self.segments])
        entries = path["overlaps"].split(",") if path["overlaps"] else [None] * (len(steps) - 1)
        pairs = [
            (pair, step["jump"], entry)
            for pair, step, entry in zip(pairwise(nodes), steps[1:], entries, strict=True)
            if pair[0][0] in self.segments and pair[1][0] in self.segments
        ]
        for rule, joined, jumping in (("missing-link", self.links, False), ("missing-jump", self.jumps, True)):
            missing = [pair for pair, jump, _ in pairs if jump == jumping and pair not in joined]
            self.firsts(path, rule, [min(pair, complement(pair)) for pair in missing])
        pairs = [(pair, jump, entry) for pair, jump, entry in pairs if pair in (self.jumps if jump else self.links)]
        if path["record_type"] == "W":
            overlap = any(all(any(covered(cigar)) for cigar, _ in self.links[pair]) for pair, _, _ in pairs)
            if not self.note(path, "walk-over-overlap", overlap) and path["seq_end"] is not None:
                self.note(path, "walk-span", abs(sum(map(self.length, nodes)) - path["seq_end"]) > 0)
        elif path["overlaps"]:
            for rule in {self.entry_fault(*pair) for pair in pairs} - {None}:
                self.note(path, rule)

    def entry_fault(self, pair, jump, entry):
        if jump != entry.endswith(("J", ".")):
            return "path-overlap-conflict"
        if jump:
            return None if entry == "." or {None, int(entry[:-1])} & {*self.jumps[pair]} else "path-overlap-conflict"
        stated = [alignment(*link) for link in self.links[pair]]
        if alignment(entry) in stated:
            return None
        if None not in stated:
            return "path-overlap-conflict"
        return "overlap-too-long" if self.too_long(pair, entry) else None
