"""The names that features and --onto use, and the paths that they mean."""

from collections import defaultdict
from difflib import get_close_matches
from urllib.parse import unquote

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, concat, numpy, whole
from gfarrow.core.lazy import cached_property
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.path_names import origin_on, parse
from gfarrow.kernels.paths import path_origins, path_owners, path_stems, stable_names

MAX_ORIGIN = 1 << 58
_SHOWN, _COMPARED = 3, 2000


def name_forms(names: list[str], escaped: bool) -> list[list[str]]:
    """The names as they are written, and then without padding or, where the format has them, percent escapes."""
    return [names, [unquote(name.strip()) if escaped else name.strip() for name in names]]


def examples(names: pa.Array, wrong: str) -> str:
    """A few of `names` for a message, those that are likeliest to be meant by `wrong` first."""
    ending = names.filter(pc.ends_with(concat("#", names), f"#{wrong.rpartition('#')[2]}", ignore_case=True))
    first = names[:_COMPARED].to_pylist()
    likely = [*ending[:_SHOWN].to_pylist(), *get_close_matches(wrong[:200], first, _SHOWN), *first[:_SHOWN]]
    return ", ".join(map(repr, list(dict.fromkeys(likely))[:_SHOWN]))


class PathNames:
    """A graph's paths by any of their names. The stable sequences of rGFA count as paths, after the real ones."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self.paths = catalog.relation("paths").table("line", "name", "sample")
        self.stems, origins = catalog.shared(path_stems), catalog.shared(path_origins)
        self.origins = np.minimum(origins, MAX_ORIGIN)
        self._texts = list(zip(self.paths["name"].to_pylist(), self.stems.to_pylist(), strict=True))
        self._by_contig: dict[object, list[int]] = defaultdict(list)
        for path, texts in enumerate(self._texts):
            for key in {_contig(text) for text in set(texts) if text is not None}:
                self._by_contig[key].append(path)

    @cached_property
    def stable_names(self) -> list[str]:
        return list(stable_names(self._catalog).to_pylist())

    @cached_property
    def _stable_paths(self) -> dict[str, int]:
        return {name: path for path, name in enumerate(self.stable_names, len(self.paths))}

    def on_sequence(self, name: str) -> dict[int, int]:
        """The paths that lie on the sequence of this name, as in a region, and where on it each starts."""
        found = {}
        for path in self._by_contig.get(_contig(name), ()):
            own, stem = self._texts[path]
            if (origin := origin_on(name, own, stem, int(self.origins[path]))) is not None:
                found[path] = max(min(origin, MAX_ORIGIN), -MAX_ORIGIN)
        return {self._stable_paths[name]: 0} if not found and name in self._stable_paths else found

    def targets(self, onto: str) -> dict[int, tuple[str, int]]:
        """The paths of a sample, a haplotype or a sequence. Each has a name to lift onto, and its start on that."""
        owner, label = self._catalog.shared(path_owners), parse(f"{onto}#contig")
        chosen = pc.equal(owner.sample_keys, onto)
        if not chosen.true_count and onto.count("#") == 1 and label.sample:
            chosen = pc.equal(owner.haplotype_keys, f"{label.sample}\t{label.haplotype_word or label.haplotype}")
        if chosen.true_count:
            paths = np.flatnonzero(numpy(chosen)).tolist()
        elif found := self.on_sequence(onto):
            if parse(onto).seq_start is not None or min(found) >= len(self.paths):
                return {path: (onto, origin) for path, origin in found.items() if origin >= 0}
            paths = list(found)
        else:
            paths = np.flatnonzero(numpy(pc.equal(owner.names, onto))).tolist()
        return {path: (self._texts[path][1], int(self.origins[path])) for path in paths}

    def whole_name(self, path: int) -> str:
        return str(self._texts[path][0])

    def advice(self, wrong: str, *, with_samples: bool = False) -> str:
        kinds = {
            "samples": whole(self.paths["sample"])[: None if with_samples else 0],
            "paths": self.stems,
            "stable sequences": pa.array(self.stable_names, TEXT),
        }
        distinct = {kind: pc.unique(names.drop_null()) for kind, names in kinds.items()}
        told = [
            f"its {kind} have names like {examples(names, wrong)}" for kind, names in distinct.items() if len(names)
        ]
        return ", and ".join(told) or "it has no named paths"


def _contig(name: str) -> tuple[str | None, str | None]:
    """What all the names of one contig have in common."""
    parsed = parse(name)
    return parsed.sample, parsed.contig or parsed.stem
