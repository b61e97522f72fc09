"""The lines of a VCF file."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.stdio cimport snprintf
from libc.string cimport memcpy

from gfarrow.scan.words cimport put_number

import numpy as np

from gfarrow.core.arrays import allocate, offsets_and_bytes

# Names are short. Copying this many bytes whatever their length saves a mispredicted branch for each.
# The same room at the end of the text takes what `put_number` writes past a number.
cdef enum:
    SLACK = 16
    NUMBER_ROOM = 24


@cython.final
cdef class Names:
    cdef const int64_t[::1] offsets
    cdef const uint8_t[::1] data

    def __init__(self, names):
        self.offsets, data = offsets_and_bytes(names)
        self.data = np.append(data, np.zeros(SLACK, np.uint8))

    cdef inline int64_t size(self, Py_ssize_t row) noexcept nogil:
        return self.offsets[row + 1] - self.offsets[row]

    cdef inline uint8_t* put(self, uint8_t* at, Py_ssize_t row) noexcept nogil:
        cdef int64_t size = self.size(row)
        if size <= SLACK:
            memcpy(at, &self.data[self.offsets[row]], SLACK)
        else:
            memcpy(at, &self.data[self.offsets[row]], size)
        return at + size

    cdef inline uint8_t* put_step(self, uint8_t* at, int32_t handle) noexcept nogil:
        at[0] = b"<" if handle & 1 else b">"
        return self.put(at + 1, handle >> 1)


def record_lines(block, Names contigs, Names segments, Names samples, const int64_t[::1] haplotypes):
    cdef _Block records = _Block(block, contigs, segments, samples, haplotypes)
    cdef const int64_t[::1] rows = block.variants
    cdef Py_ssize_t row, room = SLACK
    with nogil:
        for row in range(rows.shape[0]):
            room += records.room(rows[row])
    result = allocate(room, np.uint8)
    cdef uint8_t[::1] text = result
    cdef uint8_t* at = &text[0]
    with nogil:
        for row in range(rows.shape[0]):
            at = records.put_site(at, rows[row])
            at = records.put_info(at, rows[row])
            at = records.put_genotypes(at, rows[row])
    return result[: at - &text[0]]


@cython.final
cdef class _Block:
    """The arrays of a `Block`, typed."""

    cdef Names contigs, segments, samples
    cdef const int64_t[::1] haplotypes, contig_rows, positions, alleles, counts, called
    cdef const int64_t[::1] base_starts, base_counts, step_starts, step_stops
    cdef const int32_t[::1] entries, exits, handles
    cdef const int32_t[:, ::1] genotypes
    cdef const uint8_t[::1] bases, anchors
    cdef const uint8_t[:, ::1] conflicts

    def __init__(self, block, contigs, segments, samples, haplotypes):
        self.contigs, self.segments, self.samples, self.haplotypes = contigs, segments, samples, haplotypes
        self.contig_rows, self.positions, self.anchors = block.contigs, block.positions, block.anchors
        self.entries, self.exits, self.alleles = block.entries, block.exits, block.alleles
        self.bases, self.base_starts, self.base_counts = block.bases, block.base_starts, block.base_counts
        self.handles, self.step_starts, self.step_stops = block.handles, block.step_starts, block.step_stops
        self.genotypes, self.counts, self.called = block.genotypes, block.counts, block.called
        self.conflicts = block.conflicts.view(np.uint8)

    cdef int64_t room(self, Py_ssize_t record) noexcept nogil:
        """No fewer bytes than the record's line has."""
        cdef uint8_t digits[NUMBER_ROOM]
        cdef int64_t allele, step, alleles = self.alleles[record + 1] - self.alleles[record]
        cdef int64_t ends = 2 + self.segments.size(self.entries[record] >> 1)
        ends += self.segments.size(self.exits[record] >> 1)
        cdef int64_t room = 6 * NUMBER_ROOM + self.contigs.size(self.contig_rows[record]) + ends
        room += self.genotypes.shape[1] * (1 + put_number(digits, alleles) - digits)
        for step in range(self.conflicts.shape[1]):
            if self.conflicts[record, step]:
                room += 1 + self.samples.size(step)
        for allele in range(self.alleles[record], self.alleles[record + 1]):
            room += 3 * NUMBER_ROOM + ends + self.base_counts[allele]
            for step in range(self.step_starts[allele], self.step_stops[allele]):
                room += 1 + self.segments.size(self.handles[step] >> 1)
        return room

    cdef uint8_t* put_site(self, uint8_t* at, Py_ssize_t record) noexcept nogil:
        """CHROM to ALT."""
        cdef int64_t allele, first = self.alleles[record]
        at = _put(self.contigs.put(at, self.contig_rows[record]), b"\t")
        at = _put(put_number(at, self.positions[record]), b"\t")
        at = self.segments.put_step(self.segments.put_step(at, self.entries[record]), self.exits[record])
        for allele in range(first, self.alleles[record + 1]):
            at[0], at[1] = b"\t" if allele < first + 2 else b",", self.anchors[record]
            at += 2 if self.anchors[record] else 1
            if self.base_counts[allele]:
                memcpy(at, &self.bases[self.base_starts[allele]], self.base_counts[allele])
                at += self.base_counts[allele]
        return at

    cdef uint8_t* put_info(self, uint8_t* at, Py_ssize_t record) noexcept nogil:
        """QUAL to INFO."""
        cdef int64_t allele, step, sample, first = self.alleles[record], stop = self.alleles[record + 1], present = 0
        cdef bint named = False
        at = _put(at, b"\t60\t.\tAC")
        for allele in range(first + 1, stop):
            at = put_number(_put_separator(at, allele > first + 1), self.counts[allele])
        at = _put(at, b";AF")
        for allele in range(first + 1, stop):
            at = _put_share(_put_separator(at, allele > first + 1), self.counts[allele], self.called[record])
        at = _put(put_number(_put(at, b";AN="), self.called[record]), b";AT")
        for allele in range(first, stop):
            at = self.segments.put_step(_put_separator(at, allele > first), self.entries[record])
            for step in range(self.step_starts[allele], self.step_stops[allele]):
                at = self.segments.put_step(at, self.handles[step])
            at = self.segments.put_step(at, self.exits[record])
        for sample in range(self.conflicts.shape[1]):
            if self.conflicts[record, sample]:
                at = self.samples.put(_put_separator(at if named else _put(at, b";CONFLICT"), named), sample)
                named = True
            for step in range(self.haplotypes[sample], self.haplotypes[sample + 1]):
                if self.genotypes[record, step] >= 0:
                    present += 1
                    break
        return put_number(_put(at, b";NS="), present)

    cdef uint8_t* put_genotypes(self, uint8_t* at, Py_ssize_t record) noexcept nogil:
        cdef int64_t sample, haplotype
        cdef int32_t allele
        if self.genotypes.shape[1]:
            at = _put(at, b"\tGT")
        for sample in range(self.haplotypes.shape[0] - 1):
            for haplotype in range(self.haplotypes[sample], self.haplotypes[sample + 1]):
                allele = self.genotypes[record, haplotype]
                at[0] = b"|" if haplotype > self.haplotypes[sample] else b"\t"
                at[1] = b"." if allele < 0 else 48 + allele
                at = at + 2 if allele < 10 else put_number(at + 1, allele)
        return _put(at, b"\n")


cdef inline uint8_t* _put(uint8_t* at, const char* text) noexcept nogil:
    while text[0]:
        at[0] = text[0]
        at, text = at + 1, text + 1
    return at


cdef inline uint8_t* _put_separator(uint8_t* at, bint later) noexcept nogil:
    at[0] = b"," if later else b"="
    return at + 1


cdef uint8_t* _put_share(uint8_t* at, int64_t part, int64_t whole) noexcept nogil:
    cdef int size = snprintf(<char*>at, NUMBER_ROOM, b"%g", <double>part / max(whole, 1))
    if size > 1 and at[1] == b",":  # the host program's locale
        at[1] = b"."
    return at + size
