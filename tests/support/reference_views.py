"""The views, path sequences and subgraphs of a GFA1 file, worked out line by line with sets and strings."""

import re
from collections import Counter, defaultdict
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise
from math import comb
from types import SimpleNamespace

from tests.support.reference_names import name_fields

COMPLEMENT = str.maketrans("ACGTRYKMBVDHacgtrykmbvdh", "TGCAYRMKVBHDtgcayrmkvbhd")


def flipped(node):
    return node[0], "-" if node[1] == "+" else "+"


def complement(pair):
    return flipped(pair[1]), flipped(pair[0])


def covered(cigar, operations):
    return sum(int(count) for count, operation in re.findall(r"(\d+)(\D)", cigar) if operation in operations)


class Graph:
    """A node is a name and a sign. A segment's end is the node that leaves by it. No path is circular."""

    def __init__(self, text):
        self.sequences, self.lengths, self.tags, self.links, self.jumps, self.paths = {}, {}, {}, [], [], []
        for kind, *fields in (line.split("\t") for line in text.splitlines()):
            if kind == "S":
                name, sequence = fields[:2]
                self.tags[name] = {tag[:2]: tag[5:] for tag in fields[2:]}
                self.sequences[name] = None if sequence == "*" else sequence
                self.lengths[name] = int(self.tags[name]["LN"]) if sequence == "*" else len(sequence)
            elif kind in ("L", "J"):
                pair = tuple(fields[:2]), tuple(fields[2:4])
                (self.links if kind == "L" else self.jumps).append((pair, fields[4]))
            elif kind in ("P", "W"):
                self.paths.append(self._path(kind, fields))
        sizes = {covered(cigar, "MDN=X") for _, cigar in self.links if cigar != "*"}
        self._common_overlap = sizes.pop() if len(sizes) == 1 else 0
        self._overlaps, self._distances = {}, {}
        for pair, cigar in self.links:
            if cigar != "*":
                self._overlaps.setdefault(pair, covered(cigar, "MIS=X"))
        for pair, cigar in self.links:
            if cigar != "*":
                self._overlaps.setdefault(complement(pair), covered(cigar, "MDN=X"))
        for pair, distance in self.jumps + [(complement(pair), distance) for pair, distance in self.jumps]:
            if distance != "*":
                self._distances.setdefault(pair, int(distance))

    def _path(self, kind, fields):
        if kind == "P":
            name = fields[0]
            found = re.findall(r"([,;]?)([^,;].*?)([+-])(?=[,;]|$)", fields[1])
            nodes, jumps = [step[1:] for step in found], [step[0] == ";" for step in found]
            overlaps = fields[2].split(",") if fields[2] != "*" else []
        else:
            name = "#".join(fields[:3]) + ("" if fields[3] == "*" else f":{fields[3]}-{fields[4]}")
            nodes = [(name, "+" if mark == ">" else "-") for mark, name in re.findall(r"([<>])([^<>]+)", fields[5])]
            jumps, overlaps = [False] * len(nodes), []
        parts = name_fields(name)
        sample, haplotype = parts["sample"] or parts["contig"] or name, parts["haplotype"]
        return SimpleNamespace(
            name=name, sample=sample, haplotype=haplotype, nodes=nodes, jumps=jumps, overlaps=overlaps
        )

    def distinct_links(self):
        """The first spelling of each, and how many lines give it."""
        copies = Counter()
        for pair, _ in self.links:
            copies[complement(pair) if complement(pair) in copies else pair] += 1
        return copies

    @cached_property
    def successors(self):
        following = defaultdict(set)
        for pair, _ in self.links:
            for one, other in (pair, complement(pair)):
                following[one].add(other)
        return following

    def degrees(self):
        following = self.successors
        return {name: (len(following[name, "-"]), len(following[name, "+"])) for name in self.lengths}

    def grown(self, names, radius):
        following, names = self.successors, set(names)
        frontier = set(names)
        while frontier and radius:
            frontier = {other for name in frontier for sign in "+-" for other, _ in following[name, sign]} - names
            names, radius = names | frontier, radius - 1
        return names

    def components(self):
        numbers, count = {}, 0
        for name in self.lengths:
            if name not in numbers:
                numbers |= dict.fromkeys(self.grown([name], len(self.lengths)), count)
                count += 1
        return numbers

    def coverage(self, name):
        """The value, and the tag that it is from."""
        tags, length = self.tags[name], self.lengths[name]
        divisors = dict.fromkeys(["DP", "dp", "rd", "ll", "km"], 1)
        divisors |= {"KC": length - self._common_overlap, "RC": length, "FC": length}
        usable = [tag for tag, divisor in divisors.items() if tag in tags and divisor > 0]
        return (float(tags[usable[0]]) / divisors[usable[0]], usable[0]) if usable else (None, None)

    def depth(self):
        steps = Counter(name for path in self.paths for name, _ in path.nodes)
        paths = Counter(name for path in self.paths for name in {name for name, _ in path.nodes})
        haplotypes = Counter(name for names in self.haplotypes for name in names)
        samples = Counter(name for name, _ in self.presence)
        return {name: (steps[name], paths[name], haplotypes[name], samples[name]) for name in self.lengths}

    @cached_property
    def presence(self):
        return {(name, path.sample) for path in self.paths for name, _ in path.nodes}

    @cached_property
    def haplotypes(self):
        visited = defaultdict(set)
        for path in self.paths:
            visited[path.sample, path.haplotype] |= {name for name, _ in path.nodes}
        return list(visited.values())

    def growth(self, count):
        """The mean union and core of every choice of `count` haplotypes; by counting them, if they are too many."""
        total = len(self.haplotypes)
        if (ways := comb(total, count)) > 30:
            bases = self._bases_by_depth.items()
            union = sum(length * (ways - comb(total - depth, count)) for depth, length in bases)
            return [union / ways, sum(length * comb(depth, count) for depth, length in bases) / ways]
        choices = list(combinations(self.haplotypes, count))
        return [
            float(Fraction(sum(self.lengths[name] for choice in choices for name in merge(*choice)), len(choices)))
            for merge in (set.union, set.intersection)
        ]

    @cached_property
    def _bases_by_depth(self):
        bases = Counter()
        for name, depth in Counter(name for names in self.haplotypes for name in names).items():
            bases[depth] += self.lengths[name]
        return bases

    def shifts(self, path):
        yield 0
        own = path.overlaps if len(path.overlaps) == len(path.nodes) - 1 else ["*"] * (len(path.nodes) - 1)
        for pair, jump, entry in zip(pairwise(path.nodes), path.jumps[1:], own, strict=True):
            if jump:
                distance = int(entry[:-1]) if entry.endswith("J") else self._distances.get(pair, -1)
                yield distance if distance >= 0 else 100
            else:
                yield -(self._overlaps.get(pair, 0) if entry == "*" else covered(entry, "MIS=X"))

    def positions(self, path):
        if not hasattr(path, "spans"):
            path.spans, end = [], 0
            for (name, _), shift in zip(path.nodes, self.shifts(path), strict=True):
                path.spans.append((end + shift, end := end + shift + self.lengths[name]))
        return path.spans

    def bases(self, path):
        steps = zip(path.nodes, self.shifts(path), strict=True)
        return "".join("N" * shift + self._oriented[node][max(-shift, 0) :] for node, shift in steps)

    @cached_property
    def _oriented(self):
        forward = {(name, "+"): bases for name, bases in self.sequences.items()}
        return forward | {(name, "-"): bases[::-1].translate(COMPLEMENT) for name, bases in self.sequences.items()}

    def bubbles(self):
        """(source, sink, alleles, middle segments), once in each direction."""
        following, found = self.successors, set()
        for source, nexts in list(following.items()):
            for sink in {after for node in nexts for after in following[node]}:
                middles = nexts - {sink}
                plain = all(
                    following[node] == {sink} and following[flipped(node)] == {flipped(source)} for node in middles
                )
                closed = len(following[flipped(sink)]) == len(nexts)
                apart = sink != flipped(source) and not {name for name, _ in middles} & {source[0], sink[0]}
                if len(nexts) > 1 and plain and closed and apart:
                    found.add((source, sink, len(nexts), frozenset(name for name, _ in middles)))
        return found

    def runs(self, path, names):
        """The first and last step of each run inside `names`."""
        inside = "".join("x" if name in names else " " for name, _ in path.nodes)
        return [(match.start(), match.end() - 1) for match in re.finditer("x+", inside)]


def fasta(text):
    return [(header, "".join(lines)) for header, *lines in (record.splitlines() for record in text.split(">")[1:])]
