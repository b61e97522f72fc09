"""A plain GAF parser, line by line and word by word, that the vectorized one is held against."""

import math
import re

TABLES = ("contigs", "qualities", "layouts", "joins", "scores", "clips", "regions", "overlaps", "relations")
TABLES += ("relation_items", "constraints", "info", "other_lines")

OBJECTS = ("contig", "overlap", "relation", "constraint", "info")
TYPED = ("contig", "overlap", "relation", "info", "quality", "joins", "score", "clip", "tag")
LAST = ("/contig", "/overlap", "/relation", "constraint", "info")
WHITE = " \t\r\n"
COUNT, INTEGER = "[0-9]{1,18}", "[-+]?[0-9]{1,18}"
PAIR = rf"\s*\(\s*({INTEGER})\s*,\s*({INTEGER})\s*\)"
ITEM = rf"(?:([AB]?offset|overlap){PAIR}|(distance)\s+({INTEGER})\s+({INTEGER}){PAIR}|(\w+))(?=\s|$)"


class Unreadable(Exception):
    pass


class Token:
    """A marker, and the text after it. `raw` has (line, text) for each line of both."""

    def __init__(self, line, name, type=None, marker=""):
        self.line, self.name, self.type, self.body, self.raw = line, name, type, "", [(line, marker)]

    def add(self, line, text):
        self.body += text
        self.raw.append((line, text))

    def words(self, pattern=r".*"):
        found = re.findall(r"[^ \t\r\n]+", self.body)
        need(all(re.fullmatch(pattern, word) for word in found))
        return found

    def integers(self, pattern=INTEGER):
        return [int(word) for word in self.words(pattern)]

    def line_at(self, index):
        return self.line + self.body.count("\n", 0, index)


def need(condition):
    if not condition:
        raise Unreadable


def tokens(text):
    found, between = [], True
    for number, line in enumerate(text.split("\n"), 1):
        rest = line + "\n"
        while rest:
            if rest[0] != "<":
                text, bracket, rest = rest.partition("<")
                rest = bracket + rest
                if between and text.strip(WHITE):
                    found.append(Token(number, "stray"))
                    between = False
                if not between:
                    found[-1].add(number, text)
                    between = found[-1].name == "constraint"
                continue
            match = re.match(r"<(/?[a-z]+)[ \t]*(?:\(([^<>\n]+)\))?[ \t]*>", rest)
            if not match or (match[2] and match[1] not in TYPED):
                found.append(Token(number, "unknown", marker="<"))
                rest, between = rest[1:], False
                continue
            found.append(Token(number, match[1], match[2], match[0]))
            rest, between = rest[match.end() :], match[1] in LAST and match[1] != "constraint"
            if match[1] == "info":
                found[-1].add(number, rest)
                rest = ""
    return found


def units(text):
    found = []
    for token in tokens(text):
        if not found or token.name in OBJECTS or found[-1][-1].name in LAST:
            found.append([])
        found[-1].append(token)
    return found


def ranged(beg, end, prefix=""):
    beg, end = int(beg), int(end)
    return {f"{prefix}start": min(beg, end), f"{prefix}stop": max(beg, end), f"{prefix}reverse": beg > end}


def reals(token):
    values = [float(word) for word in token.words(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")]
    need(all(map(math.isfinite, values)))
    return values


class Unit:
    """One object. `rows` has (table, row) pairs, and `lost` the tokens of the parts that cannot be read."""

    def __init__(self, tokens):
        self.rest, self.rows, self.lost = list(tokens), [], []
        head = self.rest.pop(0)
        need(head.name in OBJECTS)
        need(head.name == "info" or not any(re.search("[\0-\b\v\f\x0e-\x1f]", t) for k in tokens for _, t in k.raw))
        getattr(self, head.name)(head)

    def take(self, *names):
        need(self.rest and self.rest[0].name in names)
        return self.rest.pop(0)

    def close(self, token):
        closer = self.take(f"/{token.name}")
        need(not closer.words())
        return closer

    def add(self, table, token, **row):
        row = {"line": token.line, **row}
        self.rows.append((table, row))
        return row

    def header(self, token, *fields):
        words = token.words()
        name = words.pop(0) if len(words) > len(fields) else None
        need(len(words) == len(fields) and all(re.fullmatch(COUNT, word) for word in words))
        return {"name": name, "type": token.type, **dict(zip(fields, map(int, words), strict=True))}

    def info(self, token):
        self.add("info", token, type=token.type, text=token.body.strip(WHITE))

    def constraint(self, token):
        words = token.words()
        strengths = {"must": "must", "hard": "must", "1": "must", "may": "may", "soft": "may", "0": "may"}
        need(len(words) == 4 and words[3] in strengths and all(re.fullmatch(COUNT, word) for word in words[:3]))
        a, b, relation = map(int, words[:3])
        self.add("constraints", token, a_id=a, b_id=b, relation_id=relation, strength=strengths[words[3]])

    def relation(self, token):
        self.take("/relation")
        need(head := re.match(rf"\s*(?:(\S+)\s+)?({COUNT})(?=\s|$)", token.body, re.ASCII))
        id, at = int(head[2]), head.end()
        items = " ".join(re.findall(r"\S+", token.body[at:], re.ASCII))
        self.add("relations", token, relation_id=id, name=head[1], type=token.type, items=items)
        while token.body[at:].strip(WHITE):
            need(match := re.compile(rf"(\s+){ITEM}", re.ASCII).match(token.body, at))
            need(match[10] in (None, "same", "opposite", "no_overlap", "overlap", "reversed", "proper", "contains"))
            numbers = match[6], match[7], match[3] or match[8], match[4] or match[9]
            columns = dict(zip(("a_anchor", "b_anchor", "minimum", "maximum"), numbers, strict=True))
            row = self.add("relation_items", token, relation_id=id, item=match[2] or match[5] or match[10])
            row |= {name: text and int(text) for name, text in columns.items()}
            row["line"], at = token.line_at(match.end(1)), match.end()

    def overlap(self, head):
        row = self.add("overlaps", head, **self.header(head, "overlap_id"), alignment=None)
        while (token := self.take("spec", "align", "score", "/overlap")).name != "/overlap":
            if token.name == "spec":
                need("a_id" not in row)
                need(match := re.fullmatch(rf"\s*({COUNT}){PAIR}" * 2 + r"\s*", token.body, re.ASCII))
                row |= {"a_id": int(match[1]), **ranged(match[2], match[3], "a_")}
                row |= {"b_id": int(match[4]), **ranged(match[5], match[6], "b_")}
            elif token.name == "align":
                need(row["alignment"] is None)
                row["alignment"] = token.integers()
                self.close(token)
            else:
                self.attribute(token, contig_id=None, overlap_id=row["overlap_id"])
        need("a_id" in row)

    def contig(self, head):
        header = self.header(head, "contig_id", "length", "padded_length")
        row = self.add("contigs", head, **header, sequence=None, n_members=None, delta=None)
        names = "sequence", "layout", "quality", "joins", "score", "clip", "tag", "/contig"
        while (token := self.take(*names)).name != "/contig":
            if token.name == "sequence":
                need(row["sequence"] is None and token.body.isascii())
                row["sequence"] = "".join(token.words())
                self.close(token)
            elif token.name == "layout":
                need(row["n_members"] is None)
                self.layout(token, row)
            else:
                self.attribute(token, contig_id=row["contig_id"])

    def layout(self, opener, contig):
        token, last, contig["n_members"] = opener, contig, 0
        while True:
            at = 0
            while token.body[at:].strip(WHITE):
                need(match := re.compile(rf"(\s*)({COUNT})?{PAIR}", re.ASCII).match(token.body, at))
                ids = {"contig_id": contig["contig_id"], "member_id": match[2] and int(match[2])}
                last = self.add("layouts", token, **ids, **ranged(match[3], match[4]), delta=None)
                last["line"], at = token.line_at(match.start(2 if match[2] else 3)), match.end()
                contig["n_members"] += 1
            if not self.rest or self.rest[0].name != "delta":
                return self.close(opener)
            delta = self.take("delta")
            need(last["delta"] is None and delta.words() and re.fullmatch(COUNT, delta.words()[0]))
            last["delta"], token = delta.integers()[1:], self.take("/delta")

    def attribute(self, token, **owner):
        closers = [self.close(token)] if token.name in ("quality", "joins") else []
        owner["type"] = token.type
        try:
            if token.name == "quality":
                self.add("qualities", token, **owner, numbers=reals(token))
            elif token.name == "joins":
                self.add("joins", token, **owner, overlap_ids=token.integers(COUNT))
            elif token.name == "score":
                need(len(reals(token)) == 1)
                self.add("scores", token, **{"overlap_id": None, **owner}, score=reals(token)[0])
            else:
                need(len(token.integers()) == 2)
                self.add("clips" if token.name == "clip" else "regions", token, **owner, **ranged(*token.integers()))
        except Unreadable:
            self.lost.append([token, *closers])


def parse(data):
    """The public tables of a file with LF line ends, as lists of dicts."""
    tables = {name: [] for name in TABLES}
    for tokens in units(data.decode(errors="surrogateescape")):
        try:
            unit = Unit(tokens)
            rows, lost = unit.rows, unit.lost
        except Unreadable:
            rows, lost = [], [tokens]
        for part in lost:
            lines = {}
            for line, text in (raw for token in part for raw in token.raw):
                lines[line] = lines.get(line, "") + text
            texts = ((line, text.strip(WHITE)) for line, text in lines.items())
            rows += [("other_lines", {"line": n, "record_type": None, "text": text}) for n, text in texts if text]
        for table, row in rows:
            tables[table].append({name: escaped(value) for name, value in row.items()})
    return tables


def escaped(value):
    is_text = isinstance(value, str)
    return value.encode(errors="surrogateescape").decode(errors="backslashreplace") if is_text else value
