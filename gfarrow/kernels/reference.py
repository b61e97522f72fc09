"""Which paths are the reference of a graph's variants, and which haplotypes have genotypes against it."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, Mask, numpy, offsets_of, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.paths import path_owners, path_stems

_LISTED_SAMPLES = 20
_USUAL_REFERENCE = re.compile(r"grc[a-z]\d+|chm13|hg19$|hg38$|ref$|reference$", re.IGNORECASE)


class Haplotypes(NamedTuple):
    """Those of every sample but the reference's, by the sample's name and then by number."""

    samples: pa.Array
    offsets: Ints
    """The haplotypes of sample i are those from `offsets[i]` up to `offsets[i + 1]`."""
    numbers: Ints
    of_paths: Ints
    """-1 for a path of the reference's sample, or of none."""


def sample_names(catalog: Catalog) -> list[str]:
    """In the order of their first paths."""
    names, keys, _ = catalog.shared(path_owners)
    return list(names.filter(keys.is_valid()).drop_null().unique().to_pylist())


def reference_paths(catalog: Catalog, reference: str | None) -> Mask:
    """`reference` is a sample, `sample#haplotype`, or a path's name with or without its range."""
    file, paths = catalog.contents.name, catalog.relation("paths")
    if not paths.rows:
        raise GfarrowError(f"{file}: variants are differences between paths, and the graph has none")
    if reference is not None:
        reference = reference.encode(errors="backslashreplace").decode()
        names, _, haplotype_keys = catalog.shared(path_owners)
        haplotypes = pc.replace_substring(haplotype_keys, "\t", "#")
        for column in (names, haplotypes, whole(paths.table("name")["name"]), catalog.shared(path_stems)):
            if (chosen := numpy(pc.equal(column, reference))).any():
                return chosen
    samples = sorted(sample_names(catalog))
    listed = ", ".join(samples[:_LISTED_SAMPLES])
    if len(samples) > _LISTED_SAMPLES:
        usual = _usual_reference(catalog, samples)
        listed += f" and {len(samples) - _LISTED_SAMPLES:,} more" + (f" (try {usual})" if usual else "")
    cause = "VCF needs --reference, a sample or a path" if reference is None else f"no sample or path is {reference!r}"
    raise GfarrowError(f"{file}: {cause}" + (f"; the samples are {listed}" if samples else ""))


def default_reference(catalog: Catalog) -> str | None:
    """The sample that is likeliest to be the reference; None if the graph can have no variants."""
    samples = sample_names(catalog)
    if len(samples) < 2 or obstacle(catalog):
        return None
    return _usual_reference(catalog, samples) or samples[0]


def _usual_reference(catalog: Catalog, samples: list[str]) -> str | None:
    """The first that the header's tag RS names, or else that is named like a reference."""
    headers = catalog.relation("headers").table("tags")["tags"].drop_null().to_pylist()
    stated = (
        name for tags in headers for names in re.findall(r"(?:^|\t)RS:Z:([^\t]*)", tags) for name in names.split()
    )
    return next(filter(set(samples).__contains__, stated), None) or next(filter(_USUAL_REFERENCE.match, samples), None)


def obstacle(catalog: Catalog) -> str | None:
    """Why the graph's segments and links cannot give alleles, as a message."""
    file = catalog.contents.name
    for batch in catalog.relation("segments").batches("line", "name", "sequence"):
        if batch["sequence"].null_count:
            line, name, _ = batch.filter(batch["sequence"].is_null()).slice(0, 1).to_pylist()[0].values()
            return f"{file}:{line}: segment {name} has no sequence, which variants need; see `convert --components`"
    for batch in catalog.relation("links").batches("line", "overlap"):
        stated = [text for text in batch["overlap"].unique().to_pylist() if text and re.search("[1-9]", text)]
        if stated:
            line = batch["line"][batch["overlap"].index(stated[0]).as_py()]
            return f"{file}:{line}: this link has the overlap {stated[0][:40]}, and variants need a graph with none"
    return None


def other_haplotypes(catalog: Catalog, reference: Mask) -> Haplotypes:
    """A haplotype in words, like `mat`, is numbered after its sample's others."""
    names, sample_keys, haplotype_keys = catalog.shared(path_owners)
    own = pc.is_in(sample_keys, sample_keys.filter(reference))
    keys = pc.dictionary_encode(pc.if_else(own, None, haplotype_keys))
    codes = numpy(keys.indices, -1)
    first_paths = np.flatnonzero(codes >= 0)[np.unique(codes[codes >= 0], return_index=True)[1]]
    lines = catalog.relation("paths").table("line")["line"].take(first_paths).to_pylist()
    members: dict[str, list[tuple[bool, int, str, int]]] = {}
    rows = zip(keys.dictionary.to_pylist(), names.take(first_paths).to_pylist(), lines, strict=True)
    for code, (key, name, line) in enumerate(rows):
        label = key.rpartition("\t")[2]
        numbered = re.fullmatch("-?[0-9]{1,18}", label)
        members.setdefault(name or f"path_at_line_{line}", []).append(
            (not numbered, int(label) if numbered else 0, label, code)
        )
    samples, numbers, columns = sorted(members), list[int](), np.full(len(first_paths) + 1, -1)
    for sample in samples:
        number = 0
        for in_words, stated, _, code in sorted(members[sample]):
            number, columns[code] = number + 1 if in_words else stated, len(numbers)
            numbers.append(number)
    sizes = np.array([len(members[sample]) for sample in samples], np.int64)
    return Haplotypes(pa.array(samples, TEXT), offsets_of(sizes), np.array(numbers, np.int64), columns[codes])
