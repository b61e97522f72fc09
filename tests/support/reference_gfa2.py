"""A slow, plain GFA2 parser and path expander: the oracles for the vectorized ones."""

import re

from tests.support.reference_gfa1 import (
    Unreadable,
    at,
    integer,
    is_number,
    is_tag,
    last_and_tags,
    ln_tag,
    records,
    stated,
    tags,
)

TABLES = ("headers", "segments", "edges", "gaps", "fragments", "groups", "group_items", "other_lines")
REQUIRED_FIELDS = {"H": 1, "S": 4, "E": 9, "G": 6, "F": 8, "O": 3, "U": 3}


def parse(data):
    tables = {name: [] for name in TABLES}
    for number, table, row in records(data, READERS, REQUIRED_FIELDS):
        if table == "groups":
            group_id, items = len(tables["groups"]), row.pop("items")
            row |= {"group_id": group_id, "n_items": len(items)}
            tables["group_items"] += [{"group_id": group_id, "item": n, **item} for n, item in enumerate(items)]
        tables[table].append({"line": number, **row})
    assign_ids(tables)
    return tables


def assign_ids(tables):
    places = [row["name"] for row in tables["segments"] if not is_number(row["name"])]

    def id_of(name):
        if is_number(name):
            return int(name)
        if name not in places:
            places.append(name)
        return -1 - places.index(name)

    for row in tables["segments"]:
        row["segment_id"] = id_of(row["name"])
    for row in (*tables["edges"], *tables["gaps"]):
        row["from_id"], row["to_id"] = id_of(row["from_name"]), id_of(row["to_name"])
    for row in tables["fragments"]:
        row["segment_id"] = id_of(row["segment_name"])
    for row in tables["group_items"]:
        row["item_id"] = id_of(row.pop("name"))


def reference(field):
    if len(field) < 2 or field[-1] not in "+-":
        raise Unreadable
    return field[:-1], field[-1] == "-"


def segment(fields):
    if not at(fields, 1):
        raise Unreadable
    if re.match(r"[^0-9]", at(fields, 2)) and (len(fields) == 3 or is_tag(fields[3])):
        sequence, rest = last_and_tags(fields, 2)
        length = len(sequence.encode()) if sequence else ln_tag(rest)
    else:
        length, (sequence, rest) = integer(at(fields, 2)), last_and_tags(fields, 3)
    return "segments", {"name": fields[1], "length": length, "sequence": sequence, "tags": rest}


def ends(fields):
    row = {"name": stated(at(fields, 1))}
    row["from_name"], row["from_reverse"] = reference(at(fields, 2))
    row["to_name"], row["to_reverse"] = reference(at(fields, 3))
    return row


def alignment(fields, index, first, second):
    row = {}
    for offset, name in enumerate((f"{first}_begin", f"{first}_end", f"{second}_begin", f"{second}_end")):
        field = at(fields, index + offset)
        row[name] = integer(field.removesuffix("$"))
        row[f"{name}_dollar"] = row[name] is not None and field.endswith("$")
    row["alignment"], row["tags"] = last_and_tags(fields, index + 4)
    return row


def touches(row, side):
    """Whether the interval reaches the start, and the end, of the segment as the edge orients it."""
    start, end = row[f"{side}_begin"] == 0, row[f"{side}_end_dollar"]
    return (end, start) if row[f"{side}_reverse"] else (start, end)


def edge(fields):
    row = ends(fields) | alignment(fields, 4, "from", "to")
    one, other = touches(row, "from"), touches(row, "to")
    dovetail = (one[1] and other[0]) or (one[0] and other[1])
    if None in (row["from_begin"], row["from_end"], row["to_begin"], row["to_end"]):
        kind = None
    elif (all(one) or all(other)) and not (dovetail and "gr:A:L" in (row["tags"] or "").split("\t")):
        kind = "containment"
    else:
        kind = "dovetail" if dovetail else "internal"
    return "edges", row | {"kind": kind}


def gap(fields):
    variance, rest = last_and_tags(fields, 5)
    numbers = {"distance": integer(at(fields, 4), "[-+]?[0-9]{1,19}"), "variance": integer(variance or "")}
    return "gaps", ends(fields) | numbers | {"tags": rest}


def fragment(fields):
    if not at(fields, 1):
        raise Unreadable
    name, reverse = reference(at(fields, 2))
    row = {"segment_name": fields[1], "external_name": name, "external_reverse": reverse}
    return "fragments", row | alignment(fields, 3, "segment", "external")


def items_of(text, ordered):
    pairs = [reference(item) if ordered else (item, None) for item in text.split(" ") if item]
    return [{"name": name, "reverse": reverse} for name, reverse in pairs]


def group(fields):
    if len(fields) < 2:
        raise Unreadable
    items = items_of(at(fields, 2), fields[0] == "O")
    return "groups", {"record_type": fields[0], "name": stated(fields[1]), "items": items, "tags": tags(fields, 3)}


READERS = {
    "H": lambda fields: ("headers", {"tags": tags(fields, 1)}),
    "S": segment,
    "E": edge,
    "G": gap,
    "F": fragment,
    "O": group,
    "U": group,
}
