import warnings

import pytest

from gfarrow import GfarrowWarning
from tests.support.edits import checked_text


@pytest.fixture
def edit(read, tmp_path):
    """The edited text of a file: in the notation of `tabbed`, or as bytes if it was given so.

    Validation takes half the time of a small edit, so it runs only when asked for.
    """

    def run(content, statements, *, format=None, allow_errors=True, **options):
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*could not be read (and went|properly)", GfarrowWarning)
            data = checked_text(
                read(content, format=format).edit(statements, allow_errors=allow_errors, **options), tmp_path
            )
        return data if isinstance(content, bytes) else data.decode().replace(" ", "·").replace("\t", " ")

    return run
