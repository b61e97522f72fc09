"""An archive's folder on a server. It is never listed: the manifest names each part and its size."""

from gfarrow.core.errors import GfarrowError
from gfarrow.core.lazy import cached_property
from gfarrow.io.checked import CheckedFile, Checksums
from gfarrow.io.compression import split_extension
from gfarrow.io.remote.cache import BlockStore, CachedPart
from gfarrow.io.remote.file import RemoteFile
from gfarrow.io.remote.replies import Denied, Missing
from gfarrow.io.sources import Source
from gfarrow.io.urls import Url

_MANIFEST = "manifest.json"
MAX_MANIFEST = 256 << 20
# A URL with one of these is taken for a file without asking the server.
_FILES = ".gfa .gfa1 .gfa2 .rgfa .bfa .gaf .paf .agp .fa .fas .fasta .fna .fsa .fai .sizes .txt .tsv"


def is_archive(url: Url) -> bool:
    """A server does not say what is a folder. So the name decides, or else whether a manifest lies below it."""
    extension, compression = split_extension(url.path)
    if url.path.endswith(f"/{_MANIFEST}") or (extension == ".parquet" and not compression):
        return True
    if compression or extension in _FILES.split():
        return False
    try:
        with Source(RemoteFile(url.child(_MANIFEST)).stream(), str(url)) as source:
            return b'"gfarrow archive"' in source.head
    except GfarrowError:  # opening it as a file will tell what is wrong
        return False


class RemoteFolder:
    is_remote = True

    def __init__(self, url: Url) -> None:
        self._url = url._replace(path=url.path.removesuffix(f"/{_MANIFEST}").rstrip("/"))
        self.name = str(self._url)

    def name_of(self, relative: str) -> str:
        return str(self._url.child(relative))

    def read(self, relative: str) -> bytes | None:
        data = bytearray()
        try:
            with Source(RemoteFile(self._url.child(relative)).stream(), self.name_of(relative)) as source:
                while block := source.read(1 << 20):
                    data += block
                    if len(data) > MAX_MANIFEST:
                        raise GfarrowError(f"{source.name}: this is larger than {MAX_MANIFEST >> 20} MiB")
        except Denied as error:
            hint = "; an archive has this file" if isinstance(error, Missing) else ""
            raise GfarrowError(f"{error}{hint}") from None
        return bytes(data)

    def is_known_to_hold(self, relative: str) -> bool:
        return False

    def part(self, relative: str, size: int, checksums: Checksums) -> CheckedFile:
        file = RemoteFile(self._url.child(relative), size)
        return CheckedFile(file.name, size, checksums, CachedPart(file, size, self._store).fetch)

    @cached_property
    def _store(self) -> BlockStore:
        return BlockStore(self.name)
