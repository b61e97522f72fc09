"""Superbubbles, snarls and genotypes straight from their definitions; and graphs to try them on.

A handle is 2 * segment, plus 1 if reversed.
"""

from collections import defaultdict
from itertools import pairwise

COMPLEMENT = str.maketrans("ACGT", "TGCA")


def turned(walk):
    return [handle ^ 1 for handle in reversed(walk)]


def gfa_text(sequences, links, paths=()):
    """Segment i is named i + 1."""
    lines = [f"S\t{segment + 1}\t{sequence}" for segment, sequence in enumerate(sequences)]
    lines += [f"L\t{a // 2 + 1}\t{'+-'[a & 1]}\t{b // 2 + 1}\t{'+-'[b & 1]}\t0M" for a, b in links]
    lines += [f"P\t{name}\t{','.join(str(h // 2 + 1) + '+-'[h & 1] for h in walk)}\t*" for name, walk in paths]
    return "".join(line + "\n" for line in lines).encode()


def walk_bases(sequences, walk):
    forward = (sequences[handle >> 1].upper() for handle in walk)
    return "".join(s[::-1].translate(COMPLEMENT) if h & 1 else s for h, s in zip(walk, forward, strict=True))


def random_links(rng):
    """A count of segments, and their links: nested bubbles, often on a circle, and a few links at random."""
    count, links = 2, [(0, 2)]
    if rng.random() < 0.5:
        links.append((2, 0))
    for _ in range(rng.randrange(9)):
        tail, head = links[row := rng.randrange(len(links))]
        if rng.random() < 0.5:
            del links[row]
        if rng.random() < 0.4:
            source, count = 2 * count, count + 2
            links += [(tail, source), (source, source + 2), (source + 2, 2 * count)]
            tail = source
        links += [(tail, 2 * count), (2 * count, head)]
        if rng.random() < 0.15:
            links.append((2 * count, rng.choice([end for start, end in links if start == head] or [head])))
        count += 1
    count += rng.randrange(2)
    links += [(rng.randrange(2 * count), rng.randrange(2 * count)) for _ in range(rng.choice([0, 0, 1, 2, 4]))]
    links += rng.sample(links, rng.randrange(2))
    renamed = [2 * segment + (rng.random() < 0.3) for segment in rng.sample(range(count), count)]
    links = [[renamed[handle >> 1] ^ handle & 1 for handle in link] for link in links]
    return count, [tuple(rng.choice([link, turned(link)])) for link in rng.sample(links, len(links))]


def superbubbles(links):
    """{(source, sink): the handles between them}, in both directions."""
    after = defaultdict(set)
    for tail, head in links:
        after[tail].add(head)
        after[head ^ 1].add(tail ^ 1)

    def reached(start, stop):
        seen, waiting = {start}, [start]
        while waiting:
            if (handle := waiting.pop()) != stop:
                waiting += after[handle] - seen
                seen |= after[handle]
        return seen

    def acyclic(handles):
        while ends := {handle for handle in handles if not after[handle] & handles}:
            handles = handles - ends
        return not handles

    closed = {}
    for source in list(after):
        for sink in reached(source, None) - {source}:
            inside = reached(source, sink)
            if inside == {handle ^ 1 for handle in reached(sink ^ 1, source ^ 1)} and acyclic(inside):
                closed[source, sink] = inside - {source, sink}
    return {
        (source, sink): inside
        for (source, sink), inside in closed.items()
        if inside and sink != source ^ 1 and not any((source, other) in closed for other in inside)
    }


def ways(links, source, sink):
    """The inner handles of each walk through a superbubble."""
    heads = {head for link in links for tail, head in (link, turned(link)) if tail == source}
    return [way for head in heads for way in ([[]] if head == sink else [[head, *w] for w in ways(links, head, sink)])]


def between(links, entry, exit):
    """The segment ends that are reached from the end of `entry` without crossing it or `exit`. An end is named by the
    handle that ends there."""
    seen, waiting = set(), [entry]
    while waiting:
        if (end := waiting.pop()) not in seen:
            seen.add(end)
            waiting += [head ^ 1 for link in links for tail, head in (link, turned(link)) if tail == end]
            waiting += [end ^ 1] if end >> 1 not in (entry >> 1, exit >> 1) else []
    return seen


def is_cut_off(links, entry, exit):
    inside = between(links, entry, exit)
    return exit ^ 1 in inside and entry ^ 1 not in inside and exit not in inside


def traversals(walk, entry, exit):
    """The inner handles of each run from one boundary to the other, in the site's direction."""
    for way in (walk, turned(walk)):
        marks = [step for step, handle in enumerate(way) if handle >> 1 in (entry >> 1, exit >> 1)]
        yield from (way[one + 1 : other] for one, other in pairwise(marks) if (way[one], way[other]) == (entry, exit))


def random_pangenome(rng, haplotypes):
    """Sequences, links, and walks from the first segment to the last: with substitutions, insertions, deletions,
    inversions and repeats, one inside another. No bases but these are random, so equal alleles are common."""
    backbone = rng.randint(3, 30)
    sequences = ["".join(rng.choices("ACgt", k=rng.choice([1, 1, 2, 3, 20]))) for _ in range(backbone)]
    flips = [rng.random() < 0.2 for _ in range(backbone)]
    walks = [[2 * segment + flips[segment] for segment in range(backbone)]]
    while len(walks) < haplotypes:
        walk = list(rng.choice(walks))
        for _ in range(rng.randrange(4)):
            start = rng.randrange(1, len(walk))
            stop = min(start + rng.randrange(4), len(walk) - 1)
            old, new = walk[start:stop], [2 * len(sequences) + rng.randrange(2)]
            sequences.append("".join(rng.choices("ACGT", k=rng.choice([1, 1, 2]))))
            walk[start:stop] = rng.choice([new, new, [], turned(old), old * 2])
        walks.append(walk)
    links = sorted({pair for walk in walks for pair in pairwise(walk)})
    return sequences, links, rng.sample(walks, len(walks))
