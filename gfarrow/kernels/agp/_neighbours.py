"""Which rows NCBI would keep, and what lies around each of them in the file.

The rules that compare rows read only these valid rows, so that one slip gives one finding.
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.agp.schema import TABLES
from gfarrow.kernels.agp._runs import breaks_scaffold, opens_run, run_numbers

DROPPING_RULES = (
    "number-too-large",
    "reversed-object-range",
    "reversed-component-range",
    "gap-span-mismatch",
    "component-span-mismatch",
    "invalid-component-type",
    "invalid-orientation",
    "invalid-gap-type",
    "invalid-linkage",
    "forbidden-linkage",
    "invalid-evidence",
)
"""A row is dropped if one of these finds it, or if the tokenizer could not read one of its values."""


class Neighbours:
    """Every array has a value for each row of the file, valid or not."""

    def __init__(self, catalog: Catalog) -> None:
        self.rows = rows = catalog.relation("agp").table()
        self.lines: Ints = numpy(rows["line"])
        self.gap: Mask = numpy(rows["_gap"])
        self.valid: Mask = ~numpy(rows["_malformed"])
        for rule in DROPPING_RULES:
            if (found := catalog.relation(f"_found_{rule.replace('-', '_')}")).rows:
                self.valid[np.searchsorted(self.lines, numpy(found.table("line")["line"]))] = False

        new_name = opens_run(pc.fill_null_forward(rows["object"]))
        self.objects: Ints = np.cumsum(new_name) - 1
        self.scaffolds = run_numbers(new_name, breaks_scaffold(rows))
        self.opens, self.closes = np.zeros_like(self.valid), np.zeros_like(self.valid)
        """Whether it is the first, or the last, of a run of valid rows with one name."""
        self.opens[self.valid] = new_name if self.valid.all() else opens_run(rows["object"].filter(arrow(self.valid)))
        self.closes[self.valid] = np.roll(self.opens[self.valid], -1)

        # Seam i lies before row i, and the last one after the last row.
        seams = np.append(True, self.valid) & np.append(self.valid, True)
        seams[np.searchsorted(self.lines, _unreadable_lines(catalog))] = False
        self.after_valid, self.before_valid = seams[:-1], seams[1:]
        """It is valid, and no dropped row or unreadable line comes just before it, or just after it."""
        self.follows: Mask = self.after_valid & ~self.opens
        """It can be compared with the row before it."""


def group_counts(groups: Ints, counted: Mask) -> Ints:
    """groups [0, 0, 1, -1], counted [T, T, F, T] -> [2, 2, 0, 1]."""
    counts: Ints = np.bincount(groups[counted] + 1, minlength=int(groups.max(initial=0)) + 2)[groups + 1]
    return counts


def stored_fields(*names: str) -> list[pa.Field]:
    return [TABLES["agp"].schema.field(name) for name in names]


def _unreadable_lines(catalog: Catalog) -> Ints:
    faults = catalog.relation("_faults").table("line", "rule")
    return numpy(faults["line"].filter(pc.equal(faults["rule"], "unreadable-row")))
