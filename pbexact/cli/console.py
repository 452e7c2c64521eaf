"""What the terminal shows. Only results use standard output."""

import json
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import Any

import click

from pbexact.axioms.statuses import POSITIVE, UNDECIDED
from pbexact.formats.files import STANDARD_STREAM, FilePath, check_outputs, writing
from pbexact.runtime.effort import listening
from pbexact.runtime.errors import ArgumentError
from pbexact.words.text import harmless

_WIDEST = 100
_TAKEN = "pbexact.standard_output_is_taken"


class Exit(IntEnum):
    YES = 0
    NO = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    BUG = 70
    PIPE_CLOSED = 141

    @classmethod
    def of(cls, status: str) -> "Exit":
        if status in UNDECIDED:
            return cls.UNDECIDED
        return cls.YES if status in POSITIVE else cls.NO


def reserve(outputs: list[str | None], inputs: Iterable[FilePath], as_json: bool = False) -> None:
    """Check the files to be written. If one is standard output, the text gives way to it."""
    if as_json and STANDARD_STREAM in outputs:
        raise ArgumentError("--json and the file - would both use standard output; name a file")
    check_outputs(outputs, inputs)
    click.get_current_context().meta[_TAKEN] = STANDARD_STREAM in outputs


def show(lines: Iterable[str]) -> None:
    """Lines are wrapped only for a terminal, so that a pipe gets whole sentences."""
    stream = sys.stderr if click.get_current_context().meta.get(_TAKEN) else sys.stdout
    width = min(_WIDEST, shutil.get_terminal_size().columns) if stream.isatty() else 0
    for line in lines:
        indent = " " * (len(line) - len(line.lstrip()))
        if width and len(line) > width:
            line = textwrap.fill(line, width, subsequent_indent=indent, break_on_hyphens=False)
        stream.write(f"{line}\n")


def show_json(document: dict[str, Any]) -> None:
    sys.stdout.write(f"{json.dumps(document)}\n")


def save_json(document: dict[str, Any], path: str) -> None:
    with writing(path) as file:
        file.write(f"{json.dumps(document)}\n")


def notice(message: str) -> None:
    sys.stderr.write(f"notice: {harmless(message)}\n")


def error(message: object) -> None:
    sys.stderr.write(f"error: {harmless(str(message))}\n")


@contextmanager
def progress(activity: str) -> Iterator[None]:
    """On a terminal, show what is being worked on, and clear it afterwards."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = BarColumn(20), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    display = Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    )
    task = display.add_task(activity, total=None)

    def update(text: str, fraction_done: float | None) -> None:
        total = None if fraction_done is None else 1
        display.update(task, description=harmless(text), completed=fraction_done, total=total)

    with display, listening(update):
        yield
