"""Auditing many files: finding them, skipping what is done, and saving rows as they come."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from dataclasses import replace
from pathlib import Path

from pbexact.auditing.job import Job, run_job
from pbexact.auditing.result import Audit
from pbexact.auditing.row import Row
from pbexact.auditing.sheet import Sheet
from pbexact.axioms.names import axioms_named
from pbexact.election.money import Amount
from pbexact.election.scope import Scope
from pbexact.formats.files import FilePath, check_outputs, load, name_of
from pbexact.formats.reading import ReadOptions
from pbexact.runtime.choices import AUDIT_SECONDS, OFFICIAL, RULES
from pbexact.runtime.effort import Effort, announce
from pbexact.runtime.errors import ArgumentError, InputError, choose
from pbexact.words.text import harmless

_MOST_JOBS_OUT, _MOST_BYTES_OUT = 1000, 2**29


def audit(
    paths: FilePath | Iterable[FilePath],
    output: FilePath | None = None,
    *,
    rules: Iterable[str] | None = None,
    axioms: Iterable[str] | None = None,
    executor: Executor | None = None,
    time_limit: float | None = AUDIT_SECONDS,
    recount: bool = False,
    margin: bool = False,
    encoding: str | None = None,
    decimal: str | None = None,
    allow: Iterable[str] = (),
    eligible_only: bool = False,
    exclude: Iterable[object] = (),
    top: int | None = None,
    min_points: Amount | None = None,
) -> Audit:
    """Check every .pb file in `paths` under each rule. Without an executor, in this process.

    By default the budget is the official result, or the greedy rule's where a file has none.
    `time_limit` is per election. Rows are saved to the CSV file `output` as they finish, and
    those already there are kept unless their file has changed.
    """
    Effort.starting_now(time_limit)
    names = tuple(axiom.name for axiom in axioms_named(axioms))
    wanted = [
        choose("rule", r, (OFFICIAL, *RULES))
        for r in ([rules] if isinstance(rules, str) else rules or ())
    ]
    options = ReadOptions.of(
        encoding, decimal, allow, Scope.of(eligible_only, exclude, top, min_points)
    )
    template = Job(
        "",
        b"",
        tuple(dict.fromkeys(wanted)) or (None,),
        names,
        time_limit,
        options,
        recount,
        margin,
    )
    files = election_files([paths] if isinstance(paths, str | os.PathLike) else paths)
    check_outputs([output], files.values())
    sheet = Sheet(output, template.columns)
    done: set[str] = set()

    def finish(file: str, rows: list[Row]) -> None:
        sheet.add(rows)
        done.add(file)
        announce(f"{len(done):,} of {len(files):,} elections", len(done) / len(files))

    def jobs() -> Iterator[Job]:
        # The largest go first, so that no core waits for one at the end.
        for file, path in sorted(files.items(), key=lambda item: -_size(item[1])):
            try:
                job = replace(template, file=file, data=load(path))
            except InputError as error:
                finish(file, replace(template, file=file).failed(error))
                continue
            if rules_left := sheet.reuse(job, files):
                yield replace(job, rules=rules_left)
            else:
                finish(file, [])

    _run_all(jobs(), executor, finish)
    return Audit(sheet.close(), names, recount)


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _matches(name: str) -> list[Path]:
    """Windows shells leave wildcards to the program. A file that has the very name comes first."""
    if os.path.lexists(name) or not set("*?") & set(name):
        return [Path(name)]
    root = Path(Path(name).anchor)
    pattern = str(Path(name).relative_to(root)).replace("[", "[[]")
    return sorted(root.glob(re.sub(r"\*+", "*", pattern))) or [Path(name)]


def election_files(paths: Iterable[FilePath]) -> dict[str, Path]:
    """Each file once, under its name in the table."""
    files: dict[str, Path] = {}
    for path in (match for given in paths for match in _matches(name_of(given))):
        found = [path]
        if path.is_dir():
            elections = (
                p for p in path.rglob("[!.]*") if p.name.lower().endswith((".pb", ".pb.gz"))
            )
            if not (found := sorted(p for p in elections if not p.is_dir())):
                raise ArgumentError(f"{path}: no .pb or .pb.gz files in this folder")
        for file in found:
            files.setdefault(os.path.realpath(file), file)
    if not files:
        raise ArgumentError("name at least one file or folder")
    return {harmless(str(file)): file for file in files.values()}


def _run_all(
    jobs: Iterator[Job], executor: Executor | None, finish: Callable[[str, list[Row]], None]
) -> None:
    running: dict[Future[list[Row]], Job] = {}

    def collect(timeout: float | None) -> None:
        for future in wait(running, timeout, FIRST_COMPLETED).done:
            job = running.pop(future)
            failure = "the job was cancelled" if future.cancelled() else future.exception()
            finish(job.file, job.failed(_told(failure)) if failure else future.result())

    try:
        for job in jobs:
            future: Future[list[Row]] = Future()
            try:
                if executor is None:
                    future.set_result(run_job(job))
                else:
                    future = executor.submit(run_job, job)
            except Exception as error:
                future.set_exception(error)
            running[future] = job
            collect(0)
            while (
                len(running) > _MOST_JOBS_OUT
                or sum(len(j.data) for j in running.values()) > _MOST_BYTES_OUT
            ):
                collect(None)
        while running:
            collect(None)
    finally:
        for future in running:
            future.cancel()


def _told(failure: object) -> str:
    return (
        f"{type(failure).__name__}: {failure}"
        if isinstance(failure, BaseException)
        else str(failure)
    )
