"""CP-SAT at work in a thread of its own, so that the main one still sees Ctrl-C."""

import time
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import Any

from pbexact.solver.formula import Solution

POLL_SECONDS = 0.05


class Run:
    def __init__(self, solver: Any, future: Future[Any]) -> None:
        self._solver, self._future = solver, future

    def ends_within(self, seconds: float = POLL_SECONDS) -> bool:
        return not wait([self._future], seconds).not_done

    @property
    def response(self) -> Any:
        self._future.result()
        return self._solver.response_proto


class Hunt:
    """A run of which only a solution is believed, since that can be checked."""

    def __init__(self, run: Run) -> None:
        self.ends_within = run.ends_within
        self._run = run

    def succeeds(self) -> bool:
        """Wait a moment, and say whether it has ended with a solution."""
        if self.ends_within() and self.solution is None:
            time.sleep(POLL_SECONDS / 10)
        return self.solution is not None

    @property
    def solution(self) -> Solution | None:
        if self.ends_within(0) and self._run.response.status.name in ("OPTIMAL", "FEASIBLE"):
            return list(self._run.response.solution)
        return None


@contextmanager
def running(solver: Any, model: Any) -> Iterator[Run]:
    """The run is stopped on the way out."""
    with ThreadPoolExecutor(1) as thread:
        run = Run(solver, thread.submit(solver.solve, model))
        try:
            yield run
        finally:
            while not run.ends_within(0):
                solver.stop_search()
                run.ends_within()
