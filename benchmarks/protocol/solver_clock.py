"""The CPU time that a run's solver has used, and the limit on it."""

import contextlib
import math
import threading
from collections.abc import Callable, Iterator

from ...problems.processes.cpu_clock import cpu_seconds

_LOOK_SECONDS = 0.25


class SolverClock:
    """Times the solver's turns. One that passes the limit is not waited for."""

    def __init__(self, limit: float, give_up: Callable[[], None]) -> None:
        """`give_up` is called from another thread, and must end the job."""
        self.limit = limit
        self.spent = 0.0  # in the turns that the run has counted, stored ones included
        self.last_turn = 0.0
        self._give_up = give_up
        self._turn_started: float | None = None
        self._lock, self._stopped = threading.Lock(), threading.Event()
        if limit < math.inf:
            threading.Thread(target=self._watch, daemon=True).start()

    @contextlib.contextmanager
    def turn(self, *, is_replay: bool) -> Iterator[None]:
        """A replayed turn was paid for when it was first taken, so it is never cut."""
        started = cpu_seconds()
        self._turn_started = None if is_replay else started
        try:
            yield
        finally:
            with self._lock:
                self._turn_started = None
            self.last_turn = max(cpu_seconds() - started, 0.0)

    def stop(self) -> None:
        self._stopped.set()

    def _watch(self) -> None:
        while not self._stopped.wait(_LOOK_SECONDS):
            with self._lock:  # held while giving up, so that the run cannot also go on
                if self._turn_started is not None:
                    seconds = cpu_seconds() - self._turn_started
                    if self.spent + seconds > self.limit:
                        self._give_up()
