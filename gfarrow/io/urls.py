"""URLs as inputs: telling them from paths, and naming them without their credentials."""

import os
import re
from collections.abc import Iterable
from typing import NamedTuple

from gfarrow.core.errors import GfarrowError

PathLike = str | os.PathLike[str]

_SCHEME = re.compile(r"([A-Za-z][A-Za-z0-9+.-]+)://")
_AUTHORITY = re.compile(r"(?s)(?:([^/?#]*)@)?((?:\[[^\]/]*\]|[^/?#@:]*)(?::[0-9]*)?)(?=[/?#]|\Z)")
# With one slash too, since pathlib drops the other.
_IN_TEXT = re.compile(r"(?i)\b(?:(?:https?|s3):/|[a-z][a-z0-9+.-]{1,20}://)(?:\S*[^\s:;,.)'\"])?")


class Url(NamedTuple):
    """`scheme://login@host/path?query`. The login and the query may be secrets, so no text form of it has them."""

    scheme: str
    login: str
    host: str
    """With its port. Empty if it cannot be told from the login, which then has a bare `/`, `?` or `#`."""
    path: str
    query: str

    @classmethod
    def of(cls, text: str) -> "Url":
        scheme, _, rest = text.partition(":")
        scheme, rest = scheme.lower(), rest.removeprefix("/").removeprefix("/")
        if authority := _AUTHORITY.match(rest):
            login, host, rest = authority[1] or "", authority[2], rest[authority.end() :]
        else:
            login, host, rest = "", "", rest.rpartition("@")[2]
        path, _, query = (rest if scheme == "s3" else rest.partition("#")[0]).partition("?")
        return cls(scheme, login, host, path, query)

    def __repr__(self) -> str:
        return os.fsencode(f"{self.scheme}://{self.host}{self.path}").decode("utf-8", "backslashreplace")

    def child(self, relative: str) -> "Url":
        """A file below this folder. It has the same query, which may be a token for the whole folder."""
        return self._replace(path=f"{self.path.rstrip('/')}/{relative}")


class _UrlText(str):
    """Dask logs the `repr` of the arguments of a task that fails."""

    def __repr__(self) -> str:
        return repr(str(Url.of(self)))


def is_url(path: PathLike) -> bool:
    return bool(_SCHEME.match(os.fspath(path)))


def absolute(path: PathLike) -> str:
    """An input, as a process with another working folder must name it."""
    return _UrlText(os.fspath(path)) if is_url(path) else os.path.join(os.getcwd(), path)


def without_credentials(text: str) -> str:
    """`text` with the login and the query cut from each URL in it."""
    return _IN_TEXT.sub(lambda url: str(Url.of(url[0])) if re.search("[@?]", url[0]) else url[0], text)


def check_local_target(target: PathLike) -> None:
    name = os.fspath(target)
    if is_url(name) or re.match(r"(?i)(https?|s3):/", name):
        raise GfarrowError(f"{Url.of(name)}: an output cannot be a URL; write it here, and upload it")


def path_list(paths: PathLike | Iterable[PathLike]) -> list[str]:
    """An argument that takes one path or URL, or several."""
    return [os.fspath(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
