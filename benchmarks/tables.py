"""The results as Markdown tables, and every trial as CSV."""

import csv
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, fields
from statistics import median
from typing import TextIO

from benchmarks.races import Race
from benchmarks.running import Results
from benchmarks.trials import FAILED, FINISHED, TIMED_OUT, Trial


def markdown(race: Race, results: Results) -> str:
    header, *rows = (_by_size if race.grows_in or len(results) == 1 else _totals)(race, results)
    lines = [f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows)]
    return "\n".join([f"### {race.title}", "", *lines, ""])


def _rounded(number: float) -> str:
    return f"{float(f'{number:.2g}'):,.10g}"


def _by_size(race: Race, results: Results) -> Iterator[Sequence[str]]:
    yield [race.grows_in or "election", *race.contenders]
    for heat, trials in results:
        first = trials[race.contenders[0]]
        yield [heat.name, *(_cell(outcome, first) for outcome in trials.values())]


def _cell(outcome: Trial, first: Trial) -> str:
    if outcome.seconds is None:
        return outcome.ending
    over = "over " * (outcome.ending == TIMED_OUT)
    cell = f"{over}{_rounded(outcome.seconds)} s"
    if outcome is not first and first.ending == FINISHED:
        cell += f" ({over}{_rounded(outcome.seconds / first.seconds)}×)"
    return cell + (f", {outcome.megabytes:,.0f} MB" if outcome.megabytes else "")


def _totals(race: Race, results: Results) -> Iterator[Sequence[str]]:
    """A time-out counts as the cut-off, so it understates the slower side's time."""
    first = race.contenders[0]
    yield ["", FINISHED, TIMED_OUT, FAILED, "total", "longest", f"× {first}: total, median, least"]
    for name in race.contenders:
        endings = Counter(trials[name].ending for _, trials in results)
        row = [name, *(str(endings[ending]) for ending in (FINISHED, TIMED_OUT, FAILED))]
        pairs = [(trials[name].seconds, trials[first].seconds) for _, trials in results]
        if not (timed := [pair for pair in pairs if None not in pair]):
            yield [*row, "", "", ""]
            continue
        theirs, ours = zip(*timed, strict=True)
        each = [their / our for their, our in timed]
        ratios = ", ".join(map(_rounded, (sum(theirs) / sum(ours), median(each), min(each))))
        times = (f"{_rounded(seconds)} s" for seconds in (sum(theirs), max(theirs)))
        yield [*row, *times, "" if name == first else ratios]


def write_trials(file: TextIO, everything: Iterable[tuple[Race, Results]]) -> None:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(["race", "input", "size", "contender", *(f.name for f in fields(Trial))])
    for race, results in everything:
        for heat, trials in results:
            for name, outcome in trials.items():
                writer.writerow([race.title, heat.name, heat.size, name, *astuple(outcome)])
