"""Parquet in and out."""

from collections.abc import Callable


def archive_writer(*, compact: bool) -> Callable[..., None]:
    """`write_archive`, or its compact twin. Either takes a while to import."""
    if compact:
        from gfarrow.archive.compact.write import write_compact

        return write_compact
    from gfarrow.archive.write import write_archive

    return write_archive
