"""What Tab offers: commands, paths, tables, columns, macros, keywords and functions."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document

from gfarrow.cli.shell.interpreter import COMMANDS
from gfarrow.cli.shell.output import FORMATS
from gfarrow.cli.shell.statements import Token, tokens
from gfarrow.cli.shell.workspace import Workspace
from gfarrow.core.text import printable
from gfarrow.engine.quoting import identifier

_BEFORE_A_TABLE = re.compile(r"(?i)\b(from|join|into|update|table|describe|summarize|pivot|unpivot)\s+\Z")
_QUALIFIED = re.compile(r"(?:(\w+)\.)?(\w*)\Z")

Offers = dict[str, str]
"""Each name, and a note to show beside it."""


class ShellCompleter(Completer):
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        before = document.text_before_cursor
        last = [Token("space", 0, ""), *tokens(before)][-1]
        if last.kind == "command" and last.text.startswith("."):
            yield from self._in_command(last.text, complete_event)
        elif last.kind == "text":
            yield from _paths(last.text.partition("'")[2], complete_event)
        elif last.kind not in ("comment", "unclosed", "quoted"):
            yield from self._in_sql(before, _words_around(document))

    def _in_command(self, line: str, event: CompleteEvent) -> Iterator[Completion]:
        name, *arguments = re.split(r"\s+", line)
        if not arguments:
            yield from _starting(name, {f".{name}": command.meaning for name, command in COMMANDS.items()})
        elif name == ".schema":
            names = {entry["name"]: entry["kind"] for entry in self._workspace.tables()}
            yield from _starting(arguments[-1], names | dict.fromkeys(self._workspace.macros(), "macro"))
        elif name in (".format", ".timer"):
            yield from _starting(arguments[-1], dict.fromkeys(FORMATS if name == ".format" else ("on", "off"), ""))
        elif name in (".output", ".validate"):
            yield from _paths(arguments[-1], event)

    def _in_sql(self, before: str, words: list[str]) -> Iterator[Completion]:
        match = _QUALIFIED.search(before, max(len(before) - 1000, 0))
        assert match
        qualifier, typed = (match[1] or "").lower(), match[2]
        entries = self._workspace.tables()
        macros = {f"{name}(": macro.call for name, macro in self._workspace.macros().items()}
        tables = {entry["name"]: entry["kind"] for entry in entries}
        if in_schema := [name for name in tables if name.lower().startswith(f"{qualifier}.")]:
            offers = {self._written(name.partition(".")[2]): tables[name] for name in in_schema} | macros
            yield from _starting(typed, offers)
            return
        tables = {".".join(map(self._written, name.split(".", 1))): kind for name, kind in tables.items()}
        if _BEFORE_A_TABLE.search(before, 0, match.start()):
            yield from _starting(typed, tables) or _starting(typed, macros) or self._builtins(typed)
            return
        # `segments s` and `segments AS s` both put the alias right after the table, since `words` has no AS.
        owners = [qualifier, *(word for word, after in pairwise(words) if after == qualifier)]
        named = _named(entries, owners if qualifier else words) or _named(entries, words) or entries
        columns = {self._written(column["name"]): column["type"] for entry in named for column in entry["columns"]}
        yield from _starting(typed, columns if qualifier else columns | tables | macros) or self._builtins(typed)

    def _builtins(self, typed: str) -> list[Completion]:
        """Only where nothing of the file fits, or DuckDB's thousand names would bury it."""
        keywords = {word.upper() if typed.isupper() else word: "" for word in self._workspace.keywords}
        functions = {f"{name}(": "" for name in self._workspace.functions}
        return _starting(typed, keywords) + _starting(typed, functions) if typed else []

    def _written(self, name: str) -> str:
        is_reserved = self._workspace.keywords.get(name.lower()) and name != "overlaps"
        return name if re.fullmatch(r"[^\W\d]\w*", name) and not is_reserved else identifier(name)


def _words_around(document: Document) -> list[str]:
    """The words of the statement that the cursor is in."""
    words: list[str] = []
    for token in tokens(document.text):
        if token.text == ";":
            if token.start >= document.cursor_position:
                break
            words.clear()
        elif token.kind in ("word", "quoted") and token.text.lower() != "as":
            words.append(token.text.strip('"').lower())
    return words


def _named(entries: list[dict[str, Any]], words: list[str]) -> list[dict[str, Any]]:
    return [entry for entry in entries if entry["name"].rpartition(".")[2].lower() in words]


def _starting(typed: str, offers: Offers) -> list[Completion]:
    return [
        Completion(name, -len(typed), display=printable(name), display_meta=printable(note))
        for name, note in offers.items()
        if name.removeprefix('"').lower().startswith(typed.lower())
    ]


def _paths(typed: str, event: CompleteEvent) -> Iterator[Completion]:
    yield from PathCompleter(expanduser=True).get_completions(Document(typed), event)
