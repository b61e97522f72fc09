"""How work is spread over threads."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import chain, islice
from threading import Condition, Thread
from typing import Generic, TypeVar

T = TypeVar("T")
R = TypeVar("R")


def in_background(function: Callable[[T], R], argument: T) -> Future[R]:
    """One call on a thread of its own, which nobody need wait for."""
    pool = ThreadPoolExecutor(1)
    try:
        return pool.submit(function, argument)
    finally:
        pool.shutdown(wait=False)


def ordered_map(
    function: Callable[[T], R],
    items: Iterable[T],
    threads: int,
    *,
    weight: Callable[[T], int] = lambda _: 0,
    budget: int = 0,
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
            while pending and (len(pending) > threads + 1 or sum(size for _, size in pending) > budget):
                yield pending.popleft()[0].result()
        while pending:
            yield pending.popleft()[0].result()
    finally:
        pool.shutdown(cancel_futures=True)


def drawing_map(
    function: Callable[[T], R], items: Iterator[T], threads: int, *, weight: Callable[[T], int], budget: int
) -> Generator[R]:
    """`ordered_map` in which the threads take turns to draw the items, so that each finds its own in its cache.

    The consumer is one of the threads: it works on an item whenever its next result is not ready. Drawing must never
    wait for long, as it may on a pipe, since the other threads cannot be interrupted.
    """
    work = _SharedWork(function, items, 3 * threads, weight, budget)
    # Daemons, or a program that keeps a traceback, and with it this generator unclosed, could never exit.
    helpers = [Thread(target=work.help, daemon=True) for _ in range(threads - 1)]
    try:
        for helper in helpers:
            helper.start()
        yield from work.results()
    finally:
        work.stop()
        for helper in filter(Thread.is_alive, helpers):
            helper.join()


class _SharedWork(Generic[T, R]):
    def __init__(
        self, function: Callable[[T], R], items: Iterator[T], ahead: int, weight: Callable[[T], int], budget: int
    ) -> None:
        self._function, self._items, self._weight = function, items, weight
        self._ahead, self._room = ahead, budget
        self._change, self._pending = Condition(), deque[Future[R]]()
        self._drawing = self._ended = False

    def results(self) -> Iterator[R]:
        while True:
            with self._change:
                self._change.wait_for(lambda: self._has_result() or self._may_draw() or self._is_over())
                if self._is_over():
                    return
                ready = self._pending.popleft() if self._has_result() else None
                self._drawing |= ready is None
                self._change.notify_all()
            if ready is None:
                self._work()
            else:
                yield ready.result()

    def help(self) -> None:
        while True:
            with self._change:
                self._change.wait_for(lambda: self._may_draw() or self._ended)
                if self._ended:
                    return
                self._drawing = True
            self._work()

    def stop(self) -> None:
        with self._change:
            self._ended = True
            self._change.notify_all()

    def _has_result(self) -> bool:
        return bool(self._pending) and self._pending[0].done()

    def _may_draw(self) -> bool:
        return not (self._drawing or self._ended) and self._room >= 0 and len(self._pending) < self._ahead

    def _is_over(self) -> bool:
        return self._ended and not self._pending

    def _work(self) -> None:
        """Draws an item, for which the caller has taken the turn, and computes its result."""
        outcome, drawn = Future[R](), []
        try:
            drawn = list(islice(self._items, 1))
        except Exception as error:
            outcome.set_exception(error)
        size = sum(map(self._weight, drawn))
        with self._change:
            if drawn or outcome.done():
                self._pending.append(outcome)
            self._drawing, self._ended, self._room = False, self._ended or not drawn, self._room - size
            self._change.notify_all()
        try:
            if drawn:
                outcome.set_result(self._function(drawn.pop()))
        except Exception as error:
            outcome.set_exception(error)
        with self._change:
            self._room += size
            self._change.notify_all()
