"""What the tests of editing share."""

import gfarrow
from tests.support import stored, written


def checked_text(dataset, folder):
    """The bytes of an edited dataset, whose tables must be those that a reader finds in these bytes."""
    data = written(dataset)
    if data.strip():
        (folder / "reread").write_bytes(data)
        reread = gfarrow.read(folder / "reread", format=dataset.format)
        ours, theirs = stored(dataset), stored(reread)
        for tables in (ours, theirs):
            tables["_faults"].sort(key=lambda fault: list(fault.values()))
        assert ours == theirs
        assert dataset._contents.facts == reread._contents.facts
    return data
