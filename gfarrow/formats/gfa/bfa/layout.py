"""How a file is laid out: the magic number, the header's tags, then four sections, each behind a count of its records.

A record is some fields and then its tags, behind a count. Numbers are little-endian, and counts have 32 bits.
"""

import string
from typing import NamedTuple

import numpy as np

from gfarrow.scan.spans import byte_set

MAGIC = b"BFA\1"
ANY_MAGIC = rb"BFA[\x00-\x08]"
"""Of whatever version."""
MAX_COUNT = 2**32 - 1
MAX_RECORDS = 2**30
"""In one section, so that a record's number and an orientation fit in 31 bits."""


class Field(NamedTuple):
    what: str
    bits: int
    """Of the field, or of each element of a counted one."""
    counted: bool = True
    signed: bool = False
    """The count may be negated."""


class Section(NamedTuple):
    name: str
    record: str
    fields: tuple[Field, ...]

    @property
    def smallest_record(self) -> int:
        return 4 + sum(4 if field.counted else field.bits // 8 for field in self.fields)


NAME, ENDS, CIGAR = Field("name", 8), Field("pair of segments", 64, counted=False), Field("overlap", 32)

HEADER = Section("header", "header", ())
SEGMENTS = Section("segments", "segment", (NAME, Field("sequence", 4)))
LINKS = Section("links", "link", (ENDS, CIGAR))
CONTAINMENTS = Section("containments", "containment", (ENDS, CIGAR, Field("position", 32, counted=False)))
PATHS = Section("paths", "path", (NAME, Field("list of links", 32, signed=True)))

# A tag is two characters, a type letter and a value.
TAG_NAME_BYTES = byte_set(f"{string.ascii_letters}{string.digits}_".encode())
_NUMPY_TYPES = {"c": "i1", "C": "u1", "s": "i2", "S": "u2", "i": "i4", "I": "u4", "l": "i8", "L": "u8", "f": "f8"}
NUMBER_TYPES = {ord(letter): np.dtype(f"<{code}") for letter, code in _NUMPY_TYPES.items()}
ELEMENT_TYPES = {letter: NUMBER_TYPES[letter] for letter in b"cCsSiIf"}
CHARACTER, STRING, JSON, HEX, ARRAY, FLOAT, INTEGER = b"AZJHBfi"

# Bytes in a value of each type that has a fixed size, and in an element of each type of array; else 0.
VALUE_SIZES, ELEMENT_SIZES = np.zeros((2, 256), np.int64)
VALUE_SIZES[[CHARACTER, *NUMBER_TYPES]] = [1, *(kind.itemsize for kind in NUMBER_TYPES.values())]
ELEMENT_SIZES[list(ELEMENT_TYPES)] = [kind.itemsize for kind in ELEMENT_TYPES.values()]
