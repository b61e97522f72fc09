from gfarrow.core.arrays import Bytes, Ints

def plain_numbers(data: Bytes, cuts: Ints, first: Ints, ends: Ints, fields: Ints) -> Ints:
    """For each of `fields` (1 or more), its value on each of the `Lines`; -1 unless that is a plain, short number."""
