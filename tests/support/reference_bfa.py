"""A slow, plain BFA encoder and decoder, and the GFA text of what they hold: the oracle for the vectorized ones.

A graph is a dict of lists. A tag is (name, type letter, value), and a CIGAR a list of (length, letter).

    header        tags
    segments      (name, sequence, tags)
    links         (from, to, cigar, tags), with signed segment numbers
    containments  (from, to, cigar, pos, tags)
    paths         (name, signed link numbers, circular, tags)
"""

import re
import struct

BASES, OPERATIONS = "=ACMGRSVTWYHKDBN", "MIDNSHP=X"
NUMBERS = dict(zip("cCsSiIlLf", "bBhHiIqQd", strict=True))


class Corrupt(Exception):
    pass


def graph(**sections):
    return {name: sections.get(name, []) for name in ("header", "segments", "links", "containments", "paths")}


def encode(graph):
    def pack(code, *values):
        return struct.pack(f"<{len(values)}{code}", *values)

    def counted(items):
        return pack("I", len(items)) + b"".join(items)

    def text(value):
        data = value.encode(errors="surrogateescape")
        return pack("I", len(data)) + data

    def tag(name, kind, value):
        if kind in NUMBERS:
            data = pack(NUMBERS[kind], value)
        elif kind == "B":
            data = value[0].encode() + counted([pack(NUMBERS[value[0]], element) for element in value[1]])
        elif kind == "H":
            data = pack("I", len(value)) + value
        else:
            data = value.encode(errors="surrogateescape") + (b"" if kind == "A" else b"\0")
        return (name + kind).encode() + data

    def tags(some):
        return counted([tag(*each) for each in some])

    def sequence(bases):
        digits = "".join(f"{BASES.index(base):x}" for base in bases)
        return pack("I", len(bases)) + bytes.fromhex(digits + "0" * (len(bases) % 2))

    def joint(one, other, cigar):
        return pack("i", one, other) + counted([pack("I", size << 4 | OPERATIONS.index(op)) for size, op in cigar])

    def path(name, links, circular, rest):
        return text(name) + pack("i", -len(links) if circular else len(links), *links) + tags(rest)

    return (
        b"BFA\1"
        + tags(graph["header"])
        + counted([text(name) + sequence(bases) + tags(rest) for name, bases, rest in graph["segments"]])
        + counted([joint(*fields) + tags(rest) for *fields, rest in graph["links"]])
        + counted([joint(*fields) + pack("I", pos) + tags(rest) for *fields, pos, rest in graph["containments"]])
        + counted([path(*fields) for fields in graph["paths"]])
    )


def require(condition):
    if not condition:
        raise Corrupt


class Decoder:
    def __init__(self, data):
        self.data, self.at = data, 0

    def take(self, size):
        require(self.at + size <= len(self.data))
        self.at += size
        return self.data[self.at - size : self.at]

    def number(self, code="I"):
        return struct.unpack(f"<{code}", self.take(struct.calcsize(f"<{code}")))[0]

    def each(self, read):
        return [read() for _ in range(self.number())]

    def text(self, size, pattern="[^\t\n]*"):
        try:
            text = self.take(size).decode()
        except UnicodeDecodeError:
            raise Corrupt from None
        require(re.fullmatch(pattern, text))
        return text

    def name(self):
        return self.text(self.number(), "[^\t\n]+")

    def tag(self):
        name, kind = self.text(2, "[A-Za-z0-9_]{2}"), self.text(1, "[AcCsSiIlLfZJHB]")
        if kind in NUMBERS:
            return name, kind, self.number(NUMBERS[kind])
        if kind == "A":
            return name, kind, self.text(1, "[ -~]")
        if kind == "H":
            return name, kind, self.take(self.number())
        if kind == "B":
            element = self.text(1, "[cCsSiIf]")
            return name, kind, (element, self.each(lambda: self.number(NUMBERS[element])))
        require(0 in self.data[self.at :])
        return name, kind, self.text(self.data.index(0, self.at) + 1 - self.at)[:-1]

    def segment(self):
        name, length = self.name(), self.number()
        bases = "".join(BASES[int(digit, 16)] for digit in self.take((length + 1) // 2).hex())
        return name, bases[:length], self.each(self.tag)

    def joint(self):
        one, other, operations = self.number("i"), self.number("i"), self.each(self.number)
        require(all(word & 15 < len(OPERATIONS) for word in operations))
        return one, other, [(word >> 4, OPERATIONS[word & 15]) for word in operations]

    def path(self):
        name, count = self.name(), self.number("i")
        return name, [self.number("i") for _ in range(abs(count))], count < 0, self.each(self.tag)


def decode(data):
    read = Decoder(data)
    require(read.take(4) == b"BFA\1")
    found = graph(
        header=read.each(read.tag),
        segments=read.each(read.segment),
        links=read.each(lambda: (*read.joint(), read.each(read.tag))),
        containments=read.each(lambda: (*read.joint(), read.number(), read.each(read.tag))),
        paths=read.each(read.path),
    )
    require(read.at == len(data))
    for one, other, *_ in found["links"] + found["containments"]:
        require(0 < abs(one) <= len(found["segments"]) and 0 < abs(other) <= len(found["segments"]))
    for _, links, circular, _ in found["paths"]:
        require(all(0 < abs(link) <= len(found["links"]) for link in links))
        moves = [move(found, link) for link in links]
        require(all(a[1] == b[0] for a, b in zip(moves, moves[1:] + moves[:circular], strict=False)))
    return found


def oriented(graph, number):
    return graph["segments"][abs(number) - 1][0], "-" if number < 0 else "+"


def move(graph, link):
    """The oriented names that a signed link joins, and its overlap in that direction."""
    one, other, cigar, _ = graph["links"][abs(link) - 1]
    if link < 0:
        one, other, cigar = -other, -one, [(size, {"I": "D", "D": "I"}.get(op, op)) for size, op in cigar[::-1]]
    return oriented(graph, one), oriented(graph, other), cigar_text(cigar)


def cigar_text(cigar):
    return "".join(f"{size}{op}" for size, op in cigar) or "*"


def tag_text(name, kind, value):
    if kind == "B":
        value = ",".join([value[0], *map(str, value[1])])
    return f"{name}:{'i' if kind in 'cCsSIlL' else kind}:{value.hex().upper() if kind == 'H' else value}"


def records(graph):
    """The fields of each GFA line. Carrier tags stay tags."""
    lines = []
    for tag in graph["header"]:
        if not lines or any(field[:2] == tag[0] for field in lines[-1][1:]):
            lines.append(["H"])
        lines[-1].append(tag_text(*tag))

    def add(tags, *fields):
        lines.append([*fields, *(tag_text(*tag) for tag in tags)])

    for name, bases, tags in graph["segments"]:
        add(tags, "S", name, bases or "*")
    for one, other, cigar, tags in graph["links"]:
        add(tags, "L", *oriented(graph, one), *oriented(graph, other), cigar_text(cigar))
    for one, other, cigar, pos, tags in graph["containments"]:
        add(tags, "C", *oriented(graph, one), *oriented(graph, other), str(pos), cigar_text(cigar))
    usual, numbers = {}, range(1, len(graph["links"]) + 1)
    for link in [*numbers, *(-number for number in numbers)]:
        usual.setdefault(move(graph, link)[:2], move(graph, link))
    for name, links, circular, tags in graph["paths"]:
        moves = [move(graph, link) for link in links]
        steps = [tail for tail, _, _ in moves] + [head for _, head, _ in moves[-1:] if not circular]
        telling = circular or any(usual[each[:2]] != each for each in moves)
        overlaps = ",".join(overlap for _, _, overlap in moves) if telling else "*"
        add(tags, "P", name, ",".join(map("".join, steps)) or "*", overlaps)
    return lines
