"""Random edits of a GFA1 file: each as SQL, and done to the lines one by one."""

import re

_ENDS = {"L": (1, 3), "J": (1, 3), "C": (1, 3)}


def steps_of(fields):
    """[name, reverse, jump] for each step."""
    if fields[0] == "W":
        return [[name, mark == "<", False] for mark, name in re.findall(r"([<>])([^<>]+)", fields[6])]
    return [[name, sign == "-", mark == ";"] for mark, name, sign in re.findall(r"([,;]?)([^,;]+)([-+])", fields[2])]


def set_steps(fields, steps):
    if fields[0] == "W":
        fields[6] = "".join("><"[reverse] + name for name, reverse, _ in steps) or "*"
    else:
        fields[2] = "".join(",;"[jump] + name + "+-"[reverse] for name, reverse, jump in steps)[1:] or "*"


def set_tag(fields, start, tag, field):
    places = [index for index in range(start, len(fields)) if fields[index].startswith(f"{tag}:")]
    at = places[0] if places else len(fields)
    fields[at : at + 1] = [field] if field else []


def listed(values):
    return ", ".join(["NULL", *(f"'{value}'" for value in values)])


class Graph:
    """Each edit changes `lines`, and returns its statement."""

    def __init__(self, text, rng):
        self.lines, self.rng, self.serial = [line.split("\t") for line in text.splitlines()], rng, 1000

    @property
    def text(self):
        return "".join("\t".join(fields) + "\n" for fields in self.lines)

    def of(self, types):
        return [fields for fields in self.lines if fields[0] in types]

    def some_names(self):
        return [fields[1] for fields in self.of("S") if self.rng.random() < 0.4]

    def fresh_name(self):
        self.serial += 1
        return self.rng.choice(["", "", "n", "0"]) + str(self.serial)

    def edit(self):
        edits = [self.rename, self.shuffle_names, self.tag, self.tag_links, self.resequence, self.delete_segments]
        edits += [self.delete_path, self.delete_steps, self.flip_steps, self.add_segment, self.add_step, self.add_link]
        return self.rng.choice(edits)()

    def rename(self, names=None):
        names = {name: self.fresh_name() for name in self.some_names()} if names is None else names
        for fields in self.lines:
            for index in (1,) if fields[0] == "S" else _ENDS.get(fields[0], ()):
                fields[index] = names.get(fields[index], fields[index])
            if fields[0] in "PW":
                set_steps(fields, [[names.get(name, name), *rest] for name, *rest in steps_of(fields)])
        pairs = ", ".join(f"('{old}', '{new}')" for old, new in {"": "", **names}.items())
        return f"UPDATE segments SET name = new FROM (VALUES {pairs}) AS t(old, new) WHERE name = old"

    def shuffle_names(self):
        names = self.some_names()
        return self.rename(dict(zip(names, self.rng.sample(names, len(names)), strict=True)))

    def tag(self):
        names, (tag, value, field) = (
            self.some_names(),
            self.rng.choice(
                [("xx", "7", "xx:i:7"), ("xx", "NULL", None), ("CL", "'a b'", "CL:Z:a b"), ("CL", "NULL", None)]
            ),
        )
        for fields in self.of("S"):
            if fields[1] in names:
                set_tag(fields, 3, tag, field)
        return f"UPDATE segments SET tag_{tag} = {value} WHERE name IN ({listed(names)})"

    def tag_links(self):
        names = self.some_names()
        for fields in self.of("L"):
            if fields[1] in names:
                set_tag(fields, 6, "to", f"to:Z:{fields[3]}")
        return f"UPDATE links SET tag_to = to_name WHERE from_name IN ({listed(names)})"

    def resequence(self):
        names = self.some_names()
        for fields in self.of("S"):
            if fields[1] in names and fields[2] != "*":
                fields[2] += "AC"
                if any(field.startswith("LN:") for field in fields[3:]):
                    set_tag(fields, 3, "LN", f"LN:i:{len(fields[2])}")
        return f"UPDATE segments SET sequence = sequence || 'AC' WHERE name IN ({listed(names)})"

    def delete_segments(self):
        names = self.some_names()[:2] if len(self.of("S")) > 2 else []
        self.lines = [
            fields
            for fields in self.lines
            if not any(fields[index] in names for index in ((1,) if fields[0] == "S" else _ENDS.get(fields[0], ())))
        ]
        return f"DELETE FROM segments WHERE name IN ({listed(names)})"

    def delete_path(self):
        number = self.rng.randrange(3)
        gone = self.of("PW")[number : number + 1]
        self.lines = [fields for fields in self.lines if not any(fields is path for path in gone)]
        return f"DELETE FROM paths WHERE path_id = {number}"

    def delete_steps(self):
        rest = self.rng.randrange(3)
        for fields in self.of("PW"):
            set_steps(fields, [step for number, step in enumerate(steps_of(fields)) if number % 3 != rest])
        return f"DELETE FROM steps WHERE step % 3 = {rest}"

    def flip_steps(self):
        names = self.some_names()
        for fields in self.of("PW"):
            set_steps(fields, [[name, reverse ^ (name in names), jump] for name, reverse, jump in steps_of(fields)])
        ids = f"SELECT segment_id FROM segments WHERE name IN ({listed(names)})"
        return f"UPDATE steps SET reverse = NOT reverse WHERE segment_id IN ({ids})"

    def add(self, fields, *earlier_types):
        for types in (fields[0], *earlier_types):
            if places := [index for index, other in enumerate(self.lines) if other[0] in types]:
                self.lines.insert(places[-1] + 1, fields)
                return

    def add_segment(self):
        self.add(["S", name := self.fresh_name(), "GAT"])
        return f"INSERT INTO segments (name, sequence) VALUES ('{name}', 'GAT')"

    def add_link(self):
        one, other = (self.rng.choice(self.of("S"))[1] for _ in range(2))
        self.add(["L", one, "-", other, "+", "*"], "S")
        return f"INSERT INTO links (from_name, from_reverse, to_name) VALUES ('{one}', true, '{other}')"

    def add_step(self):
        name, at = self.rng.choice(self.of("S"))[1], self.rng.randrange(4)
        for fields in self.of("PW"):
            steps = steps_of(fields)
            set_steps(fields, [*steps[:at], [name, True, False], *steps[at:]])
        return (
            f"INSERT INTO steps (path_id, step, segment_name, reverse) SELECT path_id, {at}, '{name}', true FROM paths"
        )
