"""Prints docs/rules.md from the rules' headers: `make docs`."""

from itertools import groupby

from gfarrow.validation.rules import Rule, shipped_rules

_SECTIONS = {
    "text": "Every text format",
    "gfa": "GFA1, GFA2 and BFA",
    "gfa1": "GFA1 and BFA",
    "gfa2": "GFA2",
    "agp": "AGP",
    "fasta": "FASTA",
    "gaf": "Myers' GAF",
    "alignments": "Alignments",
}
_OPENING = """\
# Rules

`make docs` writes this page from the headers of the files in `sql/rules/`. `gfarrow rules NAME` prints one entry, and
[validation.md](validation.md) says how to run the rules and add your own.
"""


def rule_reference() -> str:
    rules = sorted(shipped_rules(), key=lambda rule: (list(_SECTIONS).index(rule.folder), rule.name))
    sections = [_section(_SECTIONS[folder], list(some)) for folder, some in groupby(rules, lambda rule: rule.folder)]
    return "\n".join([_OPENING, *sections])


def _section(title: str, rules: list[Rule]) -> str:
    keys = {"checks": "Checks", "why": "Why", "fix": "Fix"}
    if any("ncbi" in rule.file.header for rule in rules):
        keys["ncbi"] = "NCBI"
    rows = [["Rule", "Severity", *keys.values()], ["---"] * (len(keys) + 2)]
    for rule in rules:
        stricter = "; error in a submission" if "submission" in rule.file.header else ""
        rows.append([f"`{rule.name}`", rule.severity + stricter, *(_cell(rule.file.header.get(k, "")) for k in keys)])
    return f"## {title}\n\n" + "".join(f"| {' | '.join(row)} |\n" for row in rows)


def _cell(text: str) -> str:
    """Markdown that shows `text` as it is, apart from its code spans."""
    parts = text.split("`")
    parts[::2] = [part.translate({ord(character): f"\\{character}" for character in "\\*<$"}) for part in parts[::2]]
    return "`".join(parts).replace("|", "\\|")


if __name__ == "__main__":
    print(rule_reference(), end="")
