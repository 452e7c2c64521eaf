"""Worker processes that fail one at a time.

When one worker of a ProcessPoolExecutor is killed, every task in the pool fails with it.
"""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from multiprocessing import resource_tracker
from typing import Any


class WorkerLostError(Exception):
    pass


class IsolatedWorkers(ThreadPoolExecutor):
    """Each thread hands its tasks to a process of its own, and replaces it if it dies."""

    def __init__(self, jobs: int) -> None:
        super().__init__(jobs)
        self._workers: dict[int, tuple[Any, Any]] = {}
        self._lock, self._closing = threading.Lock(), False

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return super().submit(self._call, fn, args, kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Stops at once, whatever is running."""
        with self._lock:
            self._closing = True
            for process, _ in self._workers.values():
                process.kill()
        super().shutdown(wait, cancel_futures=True)

    def _call(self, *task: object) -> object:
        with self._lock:
            if self._closing:
                raise WorkerLostError("the audit was stopped")
            thread = threading.get_ident()
            if thread not in self._workers or not self._workers[thread][0].is_alive():
                self._workers[thread] = _start()
            process, pipe = self._workers[thread]
        try:
            pipe.send(task)
            result, error = pipe.recv()
        except (EOFError, OSError):
            process.join()
            raise WorkerLostError(f"the worker was killed (exit code {process.exitcode})") from None
        if error:
            raise error
        return result


def _start() -> tuple[Any, Any]:
    if hasattr(signal, "pthread_sigmask"):
        # Ctrl-C is for the parent alone. Workers inherit this mask, which the tracker would undo.
        resource_tracker.ensure_running()
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs,), daemon=True)
    process.start()
    theirs.close()
    return process, ours


def _serve(pipe: Any) -> None:
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    try:
        while True:
            function, args, kwargs = pipe.recv()
            outcome: tuple[object, Exception | None]
            try:
                outcome = function(*args, **kwargs), None
            except Exception as error:
                outcome = None, error
            pipe.send(outcome)
    except (EOFError, OSError):
        return


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
