"""How work is spread over threads."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from itertools import chain, count, islice
from threading import Condition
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
    ahead: int = 1,
) -> Generator[R]:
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
            while pending and (len(pending) > threads + ahead or sum(size for _, size in pending) > budget):
                yield pending.popleft()[0].result()
        while pending:
            yield pending.popleft()[0].result()
    finally:
        pool.shutdown(cancel_futures=True)


def drawing_map(
    function: Callable[[T], R], items: Iterator[T], threads: int, *, weight: Callable[[T], int], budget: int
) -> Generator[R]:
    """`ordered_map` in which the threads take turns to draw the items, so that each finds its own in its cache.

    Drawing must never wait for long, as it may on a pipe: a thread cannot be interrupted.
    """
    change, turn, load = Condition(), 0, 0

    def work(number: int) -> list[R]:
        nonlocal turn, load
        with change:
            change.wait_for(lambda: turn == number and load <= budget)
        size = 0
        try:
            try:
                drawn = list(islice(items, 1))
                size = sum(map(weight, drawn))
            finally:
                with change:
                    turn, load = turn + 1, load + size
                    change.notify_all()
            return list(map(function, drawn))
        finally:
            with change:
                load -= size
                change.notify_all()

    with closing(ordered_map(work, count(), threads, ahead=2 * threads)) as results:
        while result := next(results):
            yield result.pop()
