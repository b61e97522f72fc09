"""The files under sql/, and the comment header that documents each."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from gfarrow.core.errors import GfarrowError

_PACKAGE = Path(__file__).parents[1]
# A checkout has sql/ alongside. A wheel carries it inside, under a name that cannot replace the function `gfarrow.sql`.
ROOT = _PACKAGE / "_sql" if (_PACKAGE / "_sql").is_dir() else _PACKAGE.parent / "sql"

_KEYS = ("severity", "checks", "why", "fix", "needs", "ncbi", "submission", "source", "cache", "warn")
_HEADER_LINE = re.compile(rf"--\s*(?:({'|'.join(_KEYS)})\s*:)?(.*)", re.IGNORECASE)


@dataclass(frozen=True)
class SqlFile:
    path: Path
    header: dict[str, str]
    """The `-- Key: value` lines at the top, keys in lower case. Text before the first key is under `summary`."""
    body: str

    @property
    def name(self) -> str:
        return self.path.stem

    @classmethod
    def read(cls, path: Path) -> "SqlFile":
        try:
            lines = path.read_text("utf-8-sig").lstrip().splitlines()
        except UnicodeDecodeError:
            raise GfarrowError(f"{path}: save the file as UTF-8") from None
        header: dict[str, str] = {}
        key = "summary"
        while lines and (match := _HEADER_LINE.match(lines[0])):
            key = (match[1] or key).lower()
            header[key] = f"{header.get(key, '')} {match[2].strip()}".strip()
            del lines[0]
        return cls(path, header, "\n".join(lines).strip().removesuffix(";"))


@cache
def paths_in(kind: str, folders: tuple[str, ...]) -> dict[str, Path]:
    """The files in sql/`kind`/`folder` by name; a later folder overrides an earlier one."""
    return {path.stem: path for folder in folders for path in sorted((ROOT / kind / folder).glob("*.sql"))}


@cache
def shipped(path: Path | str) -> SqlFile:
    """One of gfarrow's own files, by its path under sql/."""
    return SqlFile.read(ROOT / path)


def query(name: str) -> str:
    """The statement in sql/`name`.sql."""
    return shipped(f"{name}.sql").body
