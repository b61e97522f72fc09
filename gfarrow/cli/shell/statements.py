"""SQL as it is typed, which may be unfinished or wrong: its tokens, and where its statements end."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

# A quote that is not closed runs to the end of the text.
_TOKEN = re.compile(
    r"""(?sx)
      (?P<space>   \s+ )
    | (?P<comment> --[^\n]* | /\* )
    | (?P<text>    [eE]'(?:[^'\\]|\\.?|'')*+'? | '(?:[^']|'')*+'? | (?P<tag>\$(?:[^\W\d]\w*)?\$) .*? (?:(?P=tag)|\Z) )
    | (?P<quoted>  "(?:[^"]|"")*+"? )
    | (?P<number>  \d[\w.]* )
    | (?P<word>    \w[\w$]* )
    | (?P<symbol>  . )
    """
)
_COMMAND = re.compile(r"(?i)\.[^\n]*|(?:help|quit|exit)(?=[ \t\r]*(?:;|\n|\Z))")
_COMMENT_MARK = re.compile(r"/\*|\*/")


class Token(NamedTuple):
    kind: str
    """A group of the pattern above; `command` for a line like `.tables`; `unclosed` for a comment with no end."""
    start: int
    text: str


class Statement(NamedTuple):
    line: int
    text: str
    is_command: bool = False


def tokens(text: str) -> Iterator[Token]:
    at, between_statements = 0, True
    while match := (between_statements and _COMMAND.match(text, at)) or _TOKEN.match(text, at):
        kind, end = match.lastgroup or "command", match.end()
        if match[0] == "/*":
            kind, end = _comment_end(text, at)
        yield Token(kind, at, text[at:end])
        if kind not in ("space", "comment"):
            between_statements = kind == "command" or match[0] == ";"
        at = end


def _comment_end(text: str, start: int) -> tuple[str, int]:
    """Comments nest."""
    depth = 0
    for mark in _COMMENT_MARK.finditer(text, start):
        depth += 1 if mark[0] == "/*" else -1
        if not depth:
            return "comment", mark.end()
    return "unclosed", len(text)


def split(text: str, line: int = 1) -> tuple[list[Statement], Statement | None]:
    """The finished statements of a text that starts on `line`, and the one that has begun after them."""
    finished: list[Statement] = []
    start, first_line = None, line
    for token in tokens(text):
        if token.kind == "command":
            finished.append(Statement(line, token.text.strip().removesuffix(";"), is_command=True))
        elif token.text == ";":
            if start is not None:
                finished.append(Statement(first_line, text[start : token.start]))
            start = None
        elif start is None and token.kind not in ("space", "comment"):
            start, first_line = token.start, line
        line += token.text.count("\n")
    return finished, None if start is None else Statement(first_line, text[start:])


def statements_in(lines: Iterable[str]) -> Iterator[Statement]:
    """Each as soon as its last line has come, so that a program can converse with the shell. The last needs no `;`."""
    pending: list[str] = []
    first_line = 1
    for number, line in enumerate(lines, 1):
        if not pending:
            first_line = number
        pending.append(line)
        if len(pending) == 1 or ";" in line or "*/" in line:
            finished, begun = split("".join(pending), first_line)
            yield from finished
            first_line, pending = (begun.line, [begun.text]) if begun else (number, [])
    if pending:
        yield Statement(first_line, "".join(pending))
