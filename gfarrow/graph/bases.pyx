"""Bases in bulk: oriented, joined, and wrapped into lines."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t
from libc.string cimport memcpy, memset

import numpy as np
import pyarrow.compute as pc

from gfarrow.core.arrays import allocate, offsets_and_bytes, offsets_of, text_array
from gfarrow.graph.handles import handles_of

# Most segments are a few bases long. Copying this many whatever their length, and letting the next overwrite the
# excess, saves a mispredicted branch for each.
cdef enum:
    SLACK = 32
    LINE = 64  # the same for a line of FASTA

cdef uint8_t COMPLEMENT[256]
cdef uint16_t REVERSED_PAIRS[1 << 16]


cdef _fill_tables():
    """IUPAC codes in both cases. Any other byte is its own complement."""
    cdef bytes table = bytes.maketrans(b"ACGTUMRWSYKVHDBNacgtumrwsykvhdbn", b"TGCAAKYWSRMBDHVNtgcaakywsrmbdhvn")
    cdef int pair
    memcpy(COMPLEMENT, <const char*>table, 256)
    for pair in range(1 << 16):
        REVERSED_PAIRS[pair] = COMPLEMENT[pair & 255] << 8 | COMPLEMENT[pair >> 8]


_fill_tables()


def joined_bases(
    const uint8_t[::1] data,
    const int64_t[::1] starts,
    const int64_t[::1] lengths,
    const int32_t[::1] handles,
    const int64_t[::1] offsets,
):
    """data b"ACGTT", starts [0, 3], lengths [3, 2], handles [0, 1, 2], offsets [0, 3, 4, 8] -> b"ACG" b"T" b"NNTT"."""
    cdef Py_ssize_t step = 0, count = handles.shape[0]
    if offsets.shape[0] != count + 1 or starts.shape[0] != lengths.shape[0] or not 0 <= offsets[0] <= offsets[count]:
        raise ValueError("each step needs an offset, and each sequence a start and a length")
    cdef int64_t start, length, size, gap, origin = offsets[0], stop = offsets[count], available = data.shape[0]
    cdef size_t position
    result = allocate(stop - origin + SLACK, np.uint8)
    cdef uint8_t[::1] joined = result
    cdef uint8_t* target
    cdef const uint8_t* source = &data[0] if available else NULL
    with nogil:
        while step < count and offsets[step] <= offsets[step + 1] <= stop:
            target, size = &joined[offsets[step] - origin], offsets[step + 1] - offsets[step]
            position = <size_t>(handles[step] >> 1)
            start = length = 0
            if position < <size_t>lengths.shape[0] and lengths[position] > 0:
                start, length = starts[position], lengths[position]
                if not 0 <= start <= available - length:
                    break
            if size > length:
                gap, size = size - length, length
                memset(target, b"N", gap)
                target += gap
            if handles[step] & 1:
                _reverse_complement(target, source + start, size, start >= SLACK)
            elif size <= SLACK and start + length + SLACK <= available:
                memcpy(target, source + start + length - size, SLACK)
            elif size:
                memcpy(target, source + start + length - size, size)
            step += 1
    if step < count:
        raise ValueError("a step lies outside the data, or ends before it starts")
    return result[: stop - origin]


cdef inline void _reverse_complement(uint8_t* target, const uint8_t* source, int64_t size, bint slack) noexcept nogil:
    """Eight bases at a time. With `slack`, it may read that far before `source` and write that far past the end."""
    cdef uint16_t pairs[4]
    cdef uint16_t turned[4]
    while size > (0 if slack else 7):
        memcpy(pairs, source + size - 8, 8)
        turned[0], turned[1] = REVERSED_PAIRS[pairs[3]], REVERSED_PAIRS[pairs[2]]
        turned[2], turned[3] = REVERSED_PAIRS[pairs[1]], REVERSED_PAIRS[pairs[0]]
        memcpy(target, turned, 8)
        target, size = target + 8, size - 8
    while size > 0:
        target[0] = COMPLEMENT[source[size - 1]]
        target, size = target + 1, size - 1


def joined_stretches(data, starts, sizes, reverse):
    handles = handles_of(np.arange(len(starts), dtype=np.int32), reverse)
    return joined_bases(data, np.ascontiguousarray(starts), np.where(starts < 0, 0, sizes), handles, offsets_of(sizes))


def oriented(sequences, reverse):
    if not reverse.any():
        return sequences
    offsets, data = offsets_and_bytes(sequences)
    turned = text_array(offsets, joined_stretches(data, offsets[: len(sequences)], np.diff(offsets), reverse))
    return pc.if_else(sequences.is_valid(), turned, None) if sequences.null_count else turned


def fasta_text(headers, const uint8_t[::1] bases, const int64_t[:, ::1] stretches, int64_t width):
    """headers ["", ">b\\n"], bases b"ACGTT", stretches [[0, 2, 1, 3], [2, 3, 0, 9]], width 2 -> b"A\\nC\\n>b\\nGT\\nT"."""
    header_offsets, header_bytes = offsets_and_bytes(headers)
    if stretches.shape[0] != len(headers) or stretches.shape[1] != 4 or width < 1:
        raise ValueError("each header needs a stretch")
    starts, sizes, before, _ = np.asarray(stretches).T
    if ((starts < 0) | (sizes < 0) | (before < 0) | (sizes > bases.shape[0] - starts)).any():
        raise ValueError("a stretch lies outside the bases")
    result = allocate(len(header_bytes) + (sizes + sizes // width + 2).sum() + LINE, np.uint8)
    cdef uint8_t[::1] text = result
    cdef const uint8_t[::1] header = header_bytes
    cdef const int64_t[::1] offsets = header_offsets
    cdef Py_ssize_t row, at = 0
    cdef int64_t start, left, room, size
    with nogil:
        for row in range(stretches.shape[0]):
            size = offsets[row + 1] - offsets[row]
            if size > 0:
                memcpy(&text[at], &header[offsets[row]], size)
                at += size
            start, left, room = stretches[row, 0], stretches[row, 1], width - stretches[row, 2] % width
            while left:
                size = min(left, room)
                if size <= LINE and start + LINE <= bases.shape[0]:
                    memcpy(&text[at], &bases[start], LINE)
                else:
                    memcpy(&text[at], &bases[start], size)
                at, start, left = at + size, start + size, left - size
                if size == room or stretches[row, 2] == stretches[row, 3] - stretches[row, 1]:
                    text[at] = b"\n"
                    at += 1
                room = width
    return result[:at]
