"""A scan through DuckDB's private interface for sources. Importing this fails where DuckDB lacks that."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import duckdb
import pyarrow as pa
from duckdb._sources import ArrowScanSource
from duckdb._sources.nodes import Binary, Col, In, Lit, Node

from gfarrow.core.relation import Bounds

if TYPE_CHECKING:
    from gfarrow.engine.source import Rows

if not all(hasattr(ArrowScanSource, name) for name in ("accepts", "rows", "stream")) or not hasattr(
    duckdb.DuckDBPyConnection, "_register_source"
):
    raise ImportError("DuckDB's interface for sources has changed")


class HookedSource(ArrowScanSource):
    schema_is_stable = True
    obj: "Rows"

    def __arrow_c_schema__(self) -> object:
        return self.obj.schema.__arrow_c_schema__()

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        """DuckDB registers only what has this method, though it then calls `stream`."""
        return self.stream(None, ())[0]

    def rows(self) -> int | None:
        return self.obj.relation.rows if self.obj.relation else None

    def accepts(self, predicate: Node) -> bool:
        """DuckDB does not check an accepted filter again, so `stream` applies it."""
        found = _bounds(predicate)
        return found is not None and self.obj.takes_bounds(*found)

    def stream(self, columns: Sequence[int] | None, filters: Sequence[Node]) -> tuple[object, bool]:
        whole = self.obj.schema
        schema = whole if columns is None else pa.schema([whole.field(index) for index in columns])
        bounds: dict[str, Bounds] = {}
        for column, allowed in filter(None, map(_bounds, filters)):
            bounds[column] = allowed.intersection(bounds.get(column, Bounds()))
        batches = self._within(schema.names, bounds) if bounds else self.obj.batches(schema.names, {})
        return pa.RecordBatchReader.from_batches(schema, batches).__arrow_c_stream__(), columns is not None

    def _within(self, columns: list[str], bounds: Mapping[str, Bounds]) -> Iterator[pa.RecordBatch]:
        import pyarrow.compute as pc

        if any(allowed.low > allowed.high for allowed in bounds.values()):
            return
        for batch in self.obj.batches(list(dict.fromkeys([*columns, *bounds])), bounds):
            for name, (low, high, numbers, texts) in bounds.items():
                if (values := numbers if texts is None else texts) is None:
                    batch = batch.filter(pc.and_(pc.greater_equal(batch[name], low), pc.less_equal(batch[name], high)))
                else:
                    batch = batch.filter(pc.is_in(batch[name], pa.array(values, batch[name].type)))
            if batch.num_rows:
                yield batch.select(columns)


def _bounds(node: Any) -> tuple[str, Bounds] | None:
    """The column and the bounds that say exactly what a filter says, if any do."""
    match node:
        case Binary(op="=", left=Col(parts=(column,)), right=Lit(value=str(text))):
            return column, Bounds(texts=frozenset([text]))
        case In(operand=Col(parts=(column,)), values=items):
            texts = [item.value for item in items if isinstance(item, Lit) and isinstance(item.value, str)]
            if texts and len(texts) == len(items):
                return column, Bounds(texts=frozenset(texts))
            values = [item.value for item in items if isinstance(item, Lit) and isinstance(item.value, int)]
            return (column, Bounds.of(frozenset(values))) if len(values) == len(items) else None
        case Binary(op=op, left=Col(parts=(column,)), right=Lit(value=int(value))):
            bounds = {
                "=": Bounds.of(frozenset([value])),
                "<": Bounds(high=value - 1),
                "<=": Bounds(high=value),
                ">": Bounds(low=value + 1),
                ">=": Bounds(low=value),
            }
            return (column, bounds[op]) if op in bounds else None
        case Binary(op="AND" | "OR"):
            terms = []
            pending: list[Node] = [node]
            while pending:  # a chain may be longer than Python's stack is deep
                term = pending.pop()
                if isinstance(term, Binary) and term.op == node.op:
                    pending += [term.left, term.right]
                else:
                    terms.append(_bounds(term))
            return _combined(node.op, terms)
    return None


def _combined(op: str, terms: list[tuple[str, Bounds] | None]) -> tuple[str, Bounds] | None:
    known = [term for term in terms if term is not None]
    if len(known) < len(terms) or len({column for column, _ in known}) > 1:
        return None
    column, result = known[0]
    if op == "AND":
        for _, bounds in known:
            result = result.intersection(bounds)
        return column, result
    if result.texts is not None:
        return column, Bounds(texts=frozenset().union(*(bounds.texts or () for _, bounds in known)))
    lists = [bounds.values for _, bounds in known if bounds.values is not None]
    return (column, Bounds.of(frozenset().union(*lists))) if len(lists) == len(known) else None
