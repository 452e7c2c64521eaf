"""How much time, work and how many cores a job may take, and who hears of its progress."""

import math
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from numbers import Integral, Real
from typing import Any

from pbexact.runtime.errors import ArgumentError, OutOfTimeError, quote
from pbexact.runtime.interrupts import raise_if_interrupted
from pbexact.runtime.work import STEPS_PER_SECOND, count_steps, steps_taken

_STEPS_PER_CHECK = 10

Listener = Callable[[str, float | None], None]
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Effort:
    """The deadline is the user's. A bound that pbexact sets itself is `counted`."""

    deadline: float
    workers: int
    last_step: float = math.inf
    _late: threading.Event = field(default_factory=threading.Event)  # Shared with its portions.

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

    @property
    def work_left(self) -> float:
        """In the seconds that it would take, roughly."""
        return max(0.0, self.last_step - steps_taken()) / STEPS_PER_SECOND

    @property
    def is_spent(self) -> bool:
        if time.monotonic() >= self.deadline:
            self._late.set()
            return True
        return steps_taken() >= self.last_step

    @property
    def was_cut_off(self) -> bool:
        """Whether the clock has stopped any part of the job."""
        return self._late.is_set()

    def check(self) -> None:
        raise_if_interrupted()
        count_steps(_STEPS_PER_CHECK)
        if self.is_spent:
            raise OutOfTimeError("the time limit was reached")

    def keywords(self) -> dict[str, Any]:
        """The time and the cores that are left, as arguments for a public function."""
        return {"time_limit": self.seconds_left, "workers": self.workers}

    def counted(self, seconds: float) -> "Effort":
        """At most about so many seconds' work, on one core, since a race would not repeat."""
        last_step = min(self.last_step, steps_taken() + seconds * STEPS_PER_SECOND)
        return replace(self, workers=1, last_step=last_step)

    def portion(self, fraction: float = 1, at_most: float = math.inf) -> "Effort":
        """Part of the work if that is counted, or else of the time. The rest is left to others."""
        if self.last_step < math.inf:
            return self.counted(min(self.work_left * fraction, at_most))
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
