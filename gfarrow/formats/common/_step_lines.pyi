import pyarrow as pa

from gfarrow.core.arrays import Bytes, Ids, Ints, Mask

def written_steps(
    openings: pa.Array,
    closings: pa.Array,
    bounds: Ints,
    marked: Mask,
    ids: Ids,
    reverse: Mask,
    jump: Mask,
    text_names: pa.Array,
) -> tuple[Ints, Bytes]:
    """The offsets and bytes of `step_lines`. Row n of `text_names` has the id -1 - n."""
