"""How long and on how many cores a job may run, and who hears of its progress."""

import math
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import Any

from pbexact.runtime.errors import ArgumentError, OutOfTimeError, quote
from pbexact.runtime.interrupts import raise_if_interrupted

Listener = Callable[[str, float | None], None]
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Effort:
    deadline: float
    workers: int

    @classmethod
    def starting_now(cls, time_limit: object = None, workers: object = None) -> "Effort":
        if time_limit is None:
            time_limit = math.inf
        if not isinstance(time_limit, Real) or not float(time_limit) >= 0:
            raise ArgumentError(f"the time limit must be 0 or more seconds: {quote(time_limit)}")
        if workers is None:
            workers = available_cores()
        if not isinstance(workers, Integral) or workers < 1:
            raise ArgumentError(f"the number of workers must be 1 or more: {quote(workers)}")
        return cls(time.monotonic() + float(time_limit), int(workers))

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def check(self) -> None:
        raise_if_interrupted()
        if time.monotonic() >= self.deadline:
            raise OutOfTimeError("the time limit was reached")

    def keywords(self) -> dict[str, Any]:
        """What is left of this effort, as arguments for a public function."""
        return {"time_limit": self.seconds_left, "workers": self.workers}

    def portion(self, fraction: float = 1, at_most: float = math.inf) -> "Effort":
        """An effort for one part of the job, which leaves the rest of the time to the others."""
        return replace(self, deadline=time.monotonic() + min(self.seconds_left * fraction, at_most))


def announce(activity: str, fraction_done: float | None = None) -> None:
    """Tell whoever listens what is being worked on. The library itself never prints."""
    if listener := _listener.get():
        listener(activity, fraction_done)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
