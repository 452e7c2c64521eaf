"""Making sure that Ctrl-C is heard."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_presses: list[object] = []


def remember_ctrl_c() -> None:
    """For the program alone. numpy now and then drops the exception, and would run on."""

    def interrupt(*press: object) -> None:
        _presses.append(press)
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)


def raise_if_interrupted() -> None:
    if _presses:
        raise KeyboardInterrupt


@contextmanager
def ctrl_c_postponed() -> Iterator[None]:
    """To the end of the block. An import may lose it, or turn it into an ImportError."""
    handler = signal.getsignal(signal.SIGINT)
    if not callable(handler) or threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[object] = []
    signal.signal(signal.SIGINT, lambda *press: held.append(press))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if held:
            signal.raise_signal(signal.SIGINT)
