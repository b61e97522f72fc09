-- For dashes that go before these bases, how many bases of a range precede each as the range is read.
CREATE MACRO _bases_before(indices, start, stop, backward) AS
list_transform(indices, lambda _base: if(backward, stop - _base + 1, _base - start))
