"""The one way that work is spread over threads."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import chain, islice
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")


def ordered_map(
    function: Callable[[T], R],
    items: Iterable[T],
    threads: int,
    *,
    weight: Callable[[T], int] = lambda _: 0,
    budget: int = 0,
) -> Iterator[R]:
    """`map` on threads. It draws only a few items ahead of its consumer, and fewer once they weigh over `budget`."""
    items = iter(items)
    opening = list(islice(items, 2 if threads > 1 else 0))
    alone = len(opening) < 2
    items = chain(iter(opening), items)
    del opening
    if alone:
        yield from map(function, items)
        return
    pending: deque[tuple[Future[R], int]] = deque()
    pool = ThreadPoolExecutor(threads)
    try:
        for item in items:
            pending.append((pool.submit(function, item), weight(item)))
            del item
            while pending and (len(pending) > threads + 1 or sum(size for _, size in pending) > budget):
                yield pending.popleft()[0].result()
        while pending:
            yield pending.popleft()[0].result()
    finally:
        pool.shutdown(cancel_futures=True)
