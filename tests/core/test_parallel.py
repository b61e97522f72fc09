import random
import subprocess
import sys
import threading
import time
from functools import partial
from itertools import count, islice

import pytest

from gfarrow.core.parallel import drawing_map, ordered_map

pytestmark = pytest.mark.parametrize("threads", [1, 2, 5])
MAPS = pytest.mark.parametrize("mapping", [ordered_map, drawing_map])


def slowly(number):
    time.sleep(random.random() / 2000)
    return -number


def mapped(mapping, threads, budget=100):
    return partial(mapping, threads=threads, weight=lambda _: 1, budget=budget)


@MAPS
@pytest.mark.parametrize("budget", [0, 100])
@pytest.mark.parametrize("size", [0, 1, 200])
def test_results_come_in_order(mapping, threads, budget, size):
    assert list(mapped(mapping, threads, budget)(slowly, iter(range(size)))) == [-n for n in range(size)]


@MAPS
def test_an_error_comes_after_the_results_before_it(mapping, threads):
    results = mapped(mapping, threads)(lambda number: 1 // slowly(number - 20), count())
    assert len(list(islice(results, 20))) == 20
    with pytest.raises(ZeroDivisionError):
        next(results)


def test_so_does_an_error_in_drawing(threads):
    results = mapped(drawing_map, threads)(slowly, (1 // (20 - number) for number in count()))
    assert len(list(islice(results, 20))) == 20
    with pytest.raises(ZeroDivisionError):
        next(results)


@MAPS
def test_a_consumer_that_leaves_stops_the_drawing_and_the_threads(mapping, threads):
    before, items = set(threading.enumerate()), count()
    results = mapped(mapping, threads)(slowly, items)
    assert list(islice(results, 3)) == [0, -1, -2]
    time.sleep(0.02)
    results.close()
    assert next(items) <= 4 + 3 * threads
    assert set(threading.enumerate()) <= before


def test_items_that_fill_the_budget_are_worked_on_one_at_a_time(threads):
    busy = threading.Lock()

    def alone(number):
        assert busy.acquire(blocking=False)
        slowly(number)
        busy.release()

    assert len(list(mapped(drawing_map, threads, budget=0)(alone, iter(range(50))))) == 50


def test_a_program_that_leaves_the_results_unread_can_exit(threads):
    arguments = f"abs, iter(range(99)), {threads}, weight=abs, budget=99"
    code = f"from gfarrow.core.parallel import drawing_map; results = drawing_map({arguments}); print(next(results))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=60).stdout == b"0\n"
