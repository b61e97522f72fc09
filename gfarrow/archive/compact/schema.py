"""The two tables that stand for `steps`, whose words graph/phrases.py explains."""

import pyarrow as pa

THOROUGH = 7
"""From this level of zstd, which only small inputs get, trials are larger and repeats are searched for."""


def _required(moves: pa.DataType, **columns: pa.DataType) -> pa.Schema:
    columns["moves"] = pa.large_list(pa.field("element", moves, nullable=False))
    return pa.schema([pa.field(name, kind, nullable=False) for name, kind in columns.items()])


# In both, no segment id of a row is below `low_id` or above `high_id`.
PHRASES = _required(pa.int32(), phrase_id=pa.int64(), low_id=pa.int32(), high_id=pa.int32(), first_id=pa.int32())
PATH_PHRASES = _required(
    pa.int64(),
    path_id=pa.int64(),
    step=pa.int64(),
    jump=pa.bool_(),
    bases=pa.int64(),
    low_id=pa.int32(),
    high_id=pa.int32(),
    first_phrase=pa.int64(),
)
STEP_TABLES = {"phrases": PHRASES, "path_phrases": PATH_PHRASES}
