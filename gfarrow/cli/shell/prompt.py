"""The shell on a terminal: editing, history and highlighting."""

import os
import re
import sys
from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from pathlib import Path

import click
from prompt_toolkit import PromptSession
from prompt_toolkit.document import Document
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import has_focus
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.formatted_text.utils import split_lines
from prompt_toolkit.history import FileHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.output import create_output

from gfarrow.cli import signals
from gfarrow.cli.shell.completion import ShellCompleter
from gfarrow.cli.shell.interpreter import Interpreter
from gfarrow.cli.shell.statements import split, tokens
from gfarrow.core.text import printable
from gfarrow.io.urls import without_credentials

PROMPT, CONTINUATION = "gfarrow> ", "    ...> "
# The terminal's own sixteen colours, which suit both light and dark themes.
_STYLES = {
    "keyword": "ansiblue bold",
    "command": "ansicyan",
    "text": "ansigreen",
    "number": "ansimagenta",
    "comment": "ansibrightblack",
    "unclosed": "ansibrightblack",
}
# DuckDB's other unreserved keywords include `name`, `sample` and `sequence`, which here are columns.
_UNRESERVED = "alter begin between by commit copy delete drop explain insert macro over set update values view"
_SECRET = re.compile(r"(?i)\bsecret\b|s3_(secret|access|session)\w+")


def converse(interpreter: Interpreter) -> None:
    workspace = interpreter.workspace
    # Asking the terminal for the cursor's position serves only a toolbar, and stalls where it does not answer.
    os.environ.setdefault("PROMPT_TOOLKIT_NO_CPR", "1")
    reserved = (word for word, is_reserved in workspace.keywords.items() if is_reserved)
    session: PromptSession[str] = PromptSession(
        PROMPT,
        multiline=True,
        prompt_continuation=CONTINUATION,
        key_bindings=_keys(),
        history=_History(),
        lexer=_Highlighter({*reserved, *_UNRESERVED.split()}),
        completer=ShellCompleter(workspace),
        complete_while_typing=False,
        output=create_output(sys.stdout if sys.stdout.isatty() else sys.stderr),
    )
    for line in [*workspace.introduction(), "End SQL with a semicolon. .help lists the commands, and Ctrl-D leaves."]:
        click.echo(printable(line), err=True)
    signals.survive_ctrl_c()
    while not (interpreter.has_quit or signals.received):
        try:
            text = session.prompt(handle_sigint=False)
        except EOFError:
            return
        except KeyboardInterrupt:
            continue
        try:
            with signals.interruptible():
                for statement in split(text)[0]:
                    if not interpreter.has_quit:
                        interpreter.run(statement)
        except KeyboardInterrupt:
            if not signals.received:
                click.echo("\nInterrupted", err=True)


def _keys() -> KeyBindings:
    keys = KeyBindings()

    @keys.add("enter", filter=has_focus(DEFAULT_BUFFER))
    def run_or_continue(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if buffer.complete_state and buffer.complete_state.current_completion:
            buffer.complete_state = None
        elif split(buffer.text)[1] is None:
            buffer.validate_and_handle()
        else:
            buffer.newline(copy_margin=False)

    return keys


class _Highlighter(Lexer):
    def __init__(self, keywords: Container[str]) -> None:
        self._keywords = keywords

    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        fragments: StyleAndTextTuples = [
            (_STYLES.get("keyword" if token.text.lower() in self._keywords else token.kind, ""), token.text)
            for token in tokens(document.text)
        ]
        lines = list(split_lines(fragments))
        return lambda number: lines[number] if number < len(lines) else []


class _History(FileHistory):
    """Only its owner can read the file, and no credential goes there. Without a file, history lasts for this run."""

    def __init__(self) -> None:
        state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
        self._path = Path(os.environ.get("GFARROW_HISTORY") or Path(state, "gfarrow", "history"))
        super().__init__(self._path)

    def load_history_strings(self) -> Iterator[str]:
        with suppress(OSError):
            yield from super().load_history_strings()

    def store_string(self, string: str) -> None:
        if _SECRET.search(string) or without_credentials(string) != string:
            return
        with suppress(OSError, UnicodeEncodeError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            os.close(os.open(self._path, os.O_WRONLY | os.O_CREAT, 0o600))
            super().store_string(string)
