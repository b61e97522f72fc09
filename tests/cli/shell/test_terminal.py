"""The shell on a pseudo-terminal, as a screen shows it."""

import os
import signal
import stat
import sys
import time

import pexpect
import psutil
import pyte
import pytest

from tests.support import TINY
from tests.support.waiting import until

UP, CTRL_C, CTRL_D, CTRL_R = "\x1b[A", "\x03", "\x04", "\x12"
ENDLESS = "SELECT sum(hash(range)) FROM range(1_000_000_000_000_000)"


class Terminal:
    def __init__(self, folder, source=TINY):
        self.history = folder / "state" / "gfarrow" / "history"
        own = {name: value for name, value in os.environ.items() if name not in ("GFARROW_HISTORY", "NO_COLOR")}
        pager = f"{sys.executable} {folder / 'pager.py'}"
        (folder / "pager.py").write_text(
            "import sys\nprint('paged', len(sys.stdin.readlines()), 'lines', flush=True)\nopen('/dev/tty').readline()"
        )
        environment = own | {"TERM": "xterm", "XDG_STATE_HOME": str(folder / "state"), "PAGER": pager}
        arguments = ["-m", "gfarrow", "shell", str(source)]
        self.child = pexpect.spawn(sys.executable, arguments, env=environment, dimensions=(60, 100))
        self.child.delaybeforesend = None
        self.screen = pyte.Screen(100, 60)
        self._stream = pyte.ByteStream(self.screen)
        self.wait_for("gfarrow>")

    @property
    def lines(self):
        return [line.strip() for line in self.screen.display if line.strip()]

    def wait_for(self, last_line):
        deadline = time.monotonic() + 60
        while self.lines[-1:] != [last_line]:
            assert time.monotonic() < deadline, "\n".join(self.lines)
            self._read(1)

    def _read(self, timeout):
        try:
            self._stream.feed(self.child.read_nonblocking(1 << 16, timeout))
        except pexpect.TIMEOUT:
            return False
        return True

    def type(self, keys, last_line):
        self.child.send(keys)
        self.wait_for(last_line)

    def begin(self, text):
        """Types one line, and leaves it alone on the screen."""
        self.type(text, f"gfarrow> {text}")
        self.screen.erase_in_display(2)

    def run(self, text):
        """What is printed before the next prompt."""
        self.begin(text)
        self.type("\r", "gfarrow>")
        return [line for line in self.lines[:-1] if not line.startswith(("gfarrow>", "─"))]

    def start(self, query):
        """Returns once the query is using the processor."""
        process = psutil.Process(self.child.pid)
        self.begin(query)
        before = process.cpu_times().user
        self.child.send("\r")
        until(lambda: self._read(0) is None or process.cpu_times().user > before + 0.2)

    def status(self):
        self.child.expect(pexpect.EOF, timeout=60)
        return self.child.wait()


@pytest.fixture
def terminals(tmp_path):
    opened = []
    yield lambda: opened.append(Terminal(tmp_path)) or opened[-1]
    for terminal in opened:
        terminal.child.close(force=True)


@pytest.fixture(scope="module")
def terminal(tmp_path_factory):
    shared = Terminal(tmp_path_factory.mktemp("terminal"))
    yield shared
    shared.child.close(force=True)


def test_several_lines_completion_and_highlighting(terminal):
    terminal.type("SELECT count(*) AS n, 'a;\r", "...>")
    row = terminal.screen.buffer[terminal.screen.cursor.y - 1]
    assert [row[column].fg for column in (9, 16, 32)] == ["blue", "default", "green"]
    terminal.type("' AS t FROM other_l\t", "...> ' AS t FROM other_lines")
    terminal.type(";\r", "gfarrow>")
    assert terminal.lines[-2].split() == ["1", "a;\\n"]


def test_an_error_does_not_end_it(terminal):
    assert "Did you mean" in terminal.run("FROM segmnts;")[0]
    assert terminal.run("SELECT 6 * 7 AS a;") == ["a", "42"]


def test_ctrl_c_stops_a_query_and_not_the_shell(terminal):
    terminal.run("CREATE TABLE mine AS SELECT 5 AS a;")
    for query in (f"{ENDLESS}; DROP TABLE mine;", f"INSERT INTO mine {ENDLESS};"):
        terminal.start(query)
        terminal.type(CTRL_C, "gfarrow>")
        assert terminal.lines[-2] == "Interrupted"
        assert terminal.run("SELECT a FROM mine, range(30_000_000) WHERE hash(range) = hash(7::BIGINT);") == ["a", "5"]
    terminal.begin("DROP TABLE mine;")
    terminal.type(CTRL_C, "gfarrow>")
    assert terminal.run("FROM mine;") == ["a", "5"]


def test_a_long_result_is_cut_with_a_count_and_can_be_paged(terminal):
    assert terminal.run("FROM range(123_456);")[-1].startswith("… 40 of 123,456 rows; .more")
    shown = terminal.run("FROM range(100);")
    assert shown[-2] == "39" and shown[-1].startswith("… 40 of 100 rows")
    terminal.type(".more\r", "paged 103 lines")
    terminal.type("\r", "gfarrow>")


def test_history_lasts_but_holds_no_credentials(terminals):
    first = terminals()
    assert "tiny.gfa (GFA1): " in first.lines[0] and "segments 6" in "".join(first.lines)
    for text in (
        "SELECT 'older';",
        "SELECT 'newer';",
        "SELECT 'http://user:hush@127.0.0.1/a';",
        "FROM nothing_hush secret;",
    ):
        first.run(text)
    first.child.send(CTRL_D)
    assert first.status() == 0
    assert "hush" not in first.history.read_text() and stat.S_IMODE(first.history.stat().st_mode) == 0o600

    second = terminals()
    second.begin("x")  # history loads in the background of the first prompt
    second.type(CTRL_C, "gfarrow>")
    second.type(UP, "gfarrow> SELECT 'newer';")
    second.type(f"{CTRL_R}old\r", "gfarrow> SELECT 'older';")
    second.type(CTRL_C, "gfarrow>")
    second.start(f"{ENDLESS};")
    second.child.kill(signal.SIGTERM)
    assert second.status() == 128 + signal.SIGTERM
