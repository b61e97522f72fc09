import pickle
import time
from concurrent.futures import ThreadPoolExecutor

from gfarrow.core.lazy import cached_property


class Counted:
    calls = 0

    @cached_property
    def value(self):
        self.calls += 1
        time.sleep(0.01)
        return self.calls


def test_threads_that_ask_at_once_compute_once():
    counted = Counted()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: counted.value, range(4))) == [1] * 4
    assert vars(pickle.loads(pickle.dumps(counted))) == {"calls": 1, "value": 1}
