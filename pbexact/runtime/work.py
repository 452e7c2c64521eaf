"""A second clock, which counts work and so reads the same on every run.

Whatever takes long counts its steps where it takes them. A step is about a microsecond on the
machine of docs/benchmarks.md. The weights need only be rough: they decide how long a bounded job
takes, and never what is true.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

STEPS_PER_SECOND = 1_000_000


class _Meter(threading.local):
    steps = 0


_meter = _Meter()


def count_steps(steps: int) -> None:
    _meter.steps += steps


def steps_taken() -> int:
    return _meter.steps


@contextmanager
def uncounted() -> Iterator[None]:
    """For work whose result is kept, and which a second run would not repeat."""
    before = _meter.steps
    try:
        yield
    finally:
        _meter.steps = before
