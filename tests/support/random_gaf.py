"""GAF files from a seed: any that the grammar allows, and valid multi-alignments whose rows are known."""


def random_gaf(rng, objects=25):
    """Every kind of object with arbitrary numbers, on tidy lines or with white space of any kind."""
    wild = rng.random() < 0.5

    def some(make, most):
        return [word for _ in range(rng.randint(0, most)) for word in make()]

    def maybe(*words):
        return list(words) if rng.random() < 0.6 else []

    def opening(name):
        return f"<{name}{rng.choice(['', '', '(Phred)', '(a b)', '(é) '])}>"

    def number():
        return str(rng.choice([0, 7, 10, 42, 99, 100, rng.randrange(10 ** rng.randint(1, 15))]))

    def real():
        return rng.choice([number(), "-3", "007", "00", "+4", "0.25", "-0", "1e-3", ".5", "9" * 17, "9" * 25])

    def pair():
        return f"({number()},{rng.choice(['', ' '])}{rng.choice(['', '', '-'])}{number()})"

    def listed(name, make):
        return [opening(name) if name != "align" else "<align>", "\n", *some(make, 9), "\n", f"</{name}>", "\n"]

    def delta():
        return maybe("<delta>", number(), "\n", *some(lambda: [number()], 4), "</delta>", "\n")

    def member():
        return [rng.choice([number(), number(), ""]) + pair(), "\n", *delta()]

    def score():
        return [opening("score"), real(), "\n"]

    def attribute():
        quality = rng.choice([lambda: [str(rng.randrange(60))], lambda: [number(), *maybe("\n")], lambda: [real()]])
        stretch = [opening(rng.choice(["clip", "tag"])), number(), number(), "\n"]
        return rng.choice([listed("quality", quality), listed("joins", lambda: [number()]), score(), stretch])

    def name():
        return maybe(rng.choice(["read.1", "12", "same", "a(1,2)", "x>y", "naïve"]))

    def contig():
        letters = some(lambda: ["".join(rng.choices("acgtN-", k=rng.randint(1, 30))), *maybe("\n")], 4)
        sequence = maybe("<sequence>", "\n", *letters, "</sequence>", "\n")
        layout = maybe("<layout>", "\n", *delta(), *some(member, 3), "</layout>", "\n")
        head = [opening("contig"), *name(), number(), number(), number(), "\n"]
        return [*head, *sequence, *layout, *some(attribute, 4), "</contig>"]

    def overlap():
        align = maybe(*listed("align", lambda: [rng.choice("-+ ").strip() + number()]))
        spec = ["<spec>", number() + pair(), number() + pair(), "\n"]
        return [opening("overlap"), *name(), number(), "\n", *spec, *align, *some(score, 2), "</overlap>"]

    def item():
        plain = rng.choice(["same", "opposite", "no_overlap", "overlap", "reversed", "proper", "contains"])
        ranged = rng.choice(["Aoffset", "Boffset", "offset", "overlap"]) + pair()
        return rng.choice([[plain], [ranged], ["distance", "-" + number(), number(), pair()]])

    def relation():
        return [opening("relation"), *name(), number(), *some(item, 4), "</relation>"]

    def constraint():
        strength = rng.choice(["must", "may", "hard", "soft", "1", "0"])
        return [f"<constraint> {number()} {number()}\t{number()} {strength}"]

    def info():
        return [opening("info") + rng.choice(["", " 3 contigs ", " a <contig> is </info> < 5", " ü"]) + "\n"]

    text = ""
    for _ in range(rng.randint(1, objects)):
        for word in [*rng.choice([contig, contig, contig, overlap, relation, constraint, info])(), "\n"]:
            if not wild:
                text += word if word == "\n" or text[-1:] in "\n" else " " + word
            elif word != "\n":
                text += word + rng.choice([" ", " ", " ", "  ", "\t", "\n", " \n\n  ", *[""] * word.endswith(">")])
    return (text if rng.random() < 0.8 else text.rstrip()).encode()


def reverse_complement(text):
    return text[::-1].translate(str.maketrans("acgt", "tgca"))


def random_assembly(rng):
    """A multi-alignment in the padded style, and (member_id, start, row) for each member."""
    width, contigs, members, rows = rng.randint(8, 150), [], [], []

    def letters(count):
        return rng.choice("acgt") + "".join(rng.choices("acgt-", k=count - 2)) + rng.choice("acgt")

    def contig(id, text, layout=""):
        lengths = f"{len(text.replace('-', ''))} {len(text)}"
        return f"<contig> c{id} {id} {lengths}\n<sequence>\n{text}\n</sequence>\n{layout}</contig>\n"

    consensus = letters(width)
    columns = [column for column, base in enumerate(consensus, 1) if base != "-"]
    for id in range(1, rng.randint(2, 7)):
        start, stop = (1, width) if id == 1 else sorted(rng.sample(columns, 2))
        row, reverse = letters(stop - start + 1), rng.random() < 0.5
        if rng.random() < 0.2 and len(row) > 2:
            row = rng.choice(["-" + row[1:], row[:-1] + "-"])
        contigs.append(contig(id, reverse_complement(row) if reverse else row))
        members.append(f"{id}({stop},{start})\n" if reverse else f"{id}({start},{stop})\n")
        rows.append((id, start, row))
    return "".join([contig(0, consensus, f"<layout>\n{''.join(members)}</layout>\n"), *contigs]).encode(), rows
