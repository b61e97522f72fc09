"""Alignments line by line and base by base: slow, and plainly right."""

import re
from collections import Counter
from itertools import pairwise

NUMBERS = {"query_length": 1, "query_start": 2, "query_end": 3, "path_length": 6, "path_start": 7, "path_end": 8}
NUMBERS |= {"matches": 9, "block_length": 10, "mapq": 11}
NO_STEP = dict.fromkeys(("segment_id", "stable_name", "stable_start", "stable_end", "segment_name"))


def number(text):
    return int(text) if re.fullmatch("[0-9]{1,19}", text) and int(text) < 2**63 else None


def steps_of(path):
    """None if the path cannot be read."""
    if path == "*":
        return []
    if re.fullmatch("[^<>]+", path):
        return [NO_STEP | {"reverse": False, "stable_name": path}]
    if not re.fullmatch("([<>][^<>]+)+", path):
        return None
    steps = []
    for mark, name in re.findall("([<>])([^<>]+)", path):
        step = NO_STEP | {"reverse": mark == "<"}
        if re.fullmatch("0|[1-9][0-9]*", name) and int(name) < 2**31:
            step["segment_id"] = int(name)
        elif match := re.fullmatch("(.+):(0|[1-9][0-9]{0,17})-(0|[1-9][0-9]{0,17})", name):
            step |= {"stable_name": match[1], "stable_start": int(match[2]), "stable_end": int(match[3])}
        else:
            step["segment_name"] = name
        steps.append(step)
    return steps


def parse(data):
    """The rows of `alignments` and `alignment_steps`, and the numbers of all other lines that are not blank."""
    alignments, all_steps, others = [], [], []
    for line, raw in enumerate(data.split(b"\n"), 1):
        if not (text := raw.decode(errors="backslashreplace").rstrip(" \t\r")):
            continue
        fields = text.split("\t")
        whole = len(fields) >= 12 and fields[0] and fields[4] in ("+", "-", "*")
        remark = whole and re.match("#|@[A-Za-z][A-Za-z0-9]\t", text) and number(fields[1]) is None
        if not whole or remark or (steps := steps_of(fields[5])) is None:
            others.append(line)
            continue
        all_steps += [step | {"alignment_id": len(alignments), "step": n} for n, step in enumerate(steps)]
        row = {"line": line, "alignment_id": len(alignments), "query_name": fields[0], "n_steps": len(steps)}
        row |= {"strand": fields[4].strip("*") or None, "tags": "\t".join(fields[12:]) or None}
        alignments.append(row | {name: number(fields[index]) for name, index in NUMBERS.items()})
    return alignments, all_steps, others


def placed_bases(walk, lengths, overlaps):
    """For each step (name, reverse): {position on the path: position on the segment's forward strand}."""
    placed, end = [], 0
    for index, (name, reverse) in enumerate(walk):
        start = end - (overlaps[walk[index - 1], walk[index]] if index else 0)
        forward = range(lengths[name])
        placed.append(dict(enumerate(reversed(forward) if reverse else forward, start)))
        end = start + lengths[name]
    return placed, end


def spans(reads, lengths, overlaps):
    """`alignment_spans` with names for ids, from reads of (walk, start, end)."""
    rows = []
    for read, (walk, start, end) in enumerate(reads):
        for step, bases in enumerate(placed_bases(walk, lengths, overlaps)[0]):
            if covered := [base for place, base in bases.items() if start <= place < end]:
                rows.append((read, step, *walk[step], min(covered), max(covered) + 1))
    return rows


def complement(tail, head):
    return (head[0], not head[1]), (tail[0], not tail[1])


def link_support(reads):
    """The alignments and the crossings of each link, under the lesser of its two forms."""
    alignments, crossings = Counter(), Counter()
    for walk, _, _ in reads:
        links = [min(link, complement(*link)) for link in pairwise(walk)]
        alignments.update(set(links))
        crossings.update(links)
    return {link: (alignments[link], crossings[link]) for link in crossings}
