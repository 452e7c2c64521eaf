"""Completing Equal Shares by giving every voter more money, a step at a time."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import floor
from typing import NamedTuple

from pbexact.rules.bounded_shares import BoundedShares, Stretch
from pbexact.rules.equal_shares import purchases
from pbexact.rules.selection import Selection
from pbexact.runtime.choices import STOPS
from pbexact.runtime.effort import announce

_SHORTEST_SPAN = 4  # Looking ahead nearly doubles the work of a run.


class Run(NamedTuple):
    chosen: list[int]
    steps: int  # The first step with these purchases.


class Stop(NamedTuple):
    name: str
    chosen: list[int]
    at_once: bool  # Whether the very first step overspent.
    each: Fraction  # The most money a voter that is known to give these purchases.


def runs(
    selection: Selection, worth: Sequence[int], start: Fraction, step: Fraction
) -> Iterator[Run]:
    """Equal Shares at `start` a voter, and at each later step that changes its purchases."""
    bounded, steps, span, changes = BoundedShares(selection, worth), 0, 0, 0
    last: Run | None = None
    while True:
        selection.effort.check()
        each = start + steps * step
        ahead = span if span >= _SHORTEST_SPAN else 0
        stretch = bounded.purchases(each, step, ahead)
        chosen, further = stretch or Stretch(purchases(selection, worth, each), 0)
        if last is None or chosen != last.chosen:
            money = int(each * selection.tally.grain)
            announce(f"Equal Shares: {len(chosen)} projects with {money:,} a voter")
            span, changes = span if ahead else 0, changes + 1
            yield (last := Run(chosen, steps))
        if not ahead:
            span += stretch is not None
        else:
            # A longer span has looser bounds, so it stays near the usual gap between changes.
            span = (
                min(2 * span, max(span, steps // changes))
                if further == span
                else max(further, span * 5 // 6)
            )
        steps += further + 1


def add_one(
    selection: Selection, worth: Sequence[int], step: Fraction, whole_start: bool
) -> Iterator[Stop]:
    """Where the exhaustive stop ends, and then where the other does. `step` is in currency."""
    tally = selection.tally
    share = tally.election.limit / tally.voters
    start, step = (floor(share) if whole_start else share) / tally.grain, step / tally.grain
    wanted = {project for project in selection.tie_order if tally.votes[project]}
    stops, chosen = list(STOPS), []
    for run in runs(selection, worth, start, step):
        if (left := tally.limit - tally.cost(run.chosen)) < 0:
            each = start + (run.steps - 1) * step
            break
        chosen, waiting = run.chosen, wanted.difference(run.chosen)
        each = start + run.steps * step
        if not waiting:  # More money would buy nothing more.
            each = max(each, share / tally.grain)
            break
        if len(stops) > 1 and all(tally.costs[project] > left for project in waiting):
            yield Stop(stops.pop(0), chosen, False, each)
    for stop in stops:
        yield Stop(stop, chosen, left < 0 and run.steps == 1, each)
