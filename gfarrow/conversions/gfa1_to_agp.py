"""A graph's paths as AGP 2.1 objects. AGP only names its components, so their sequences are no loss: the graph can be
given as `--components`.
"""

from collections.abc import Iterator

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.errors import GfarrowError
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.agp.write import HEADER, row_lines
from gfarrow.formats.base import Buffer
from gfarrow.formats.common.text_lines import file_bytes
from gfarrow.sequences.building import obstacle

OPTIONS = ()


def plan(catalog: Catalog, options: Options) -> Plan:
    if cause := obstacle(catalog, "conversions/gfa1_to_agp/names"):
        raise GfarrowError(cause)
    catalog.attach("_agp_steps", catalog.spool(_query("steps")))
    if not catalog.has_rows("_agp_steps"):
        raise GfarrowError(f"{catalog.contents.name}: AGP describes paths, and none here has segments of known length")
    return Plan(catalog.row(_query("losses")), _lines(catalog))


def _query(part: str) -> str:
    return sqlfiles.query(f"conversions/gfa1_to_agp/{part}")


def _lines(catalog: Catalog) -> Iterator[Buffer]:
    yield HEADER
    yield from (file_bytes(batch["text"]) for batch in catalog.spool(_query("comments")).batches())
    yield from (file_bytes(row_lines(batch)) for batch in catalog.spool(_query("rows")).batches())
