"""Closing in on the least pot at which a budget violates an axiom.

A larger pot only adds violations. So each one found lowers the top of the bracket to the pot that
its group just needs, and each search that finds none raises the bottom.
"""

from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from itertools import chain, islice
from math import isqrt

from pbexact.axioms.families import BJR
from pbexact.axioms.names import Axiom
from pbexact.checking.budget import CheckedBudget, Claim, Priced
from pbexact.checking.engines import Decider
from pbexact.checking.judge import Judge
from pbexact.checking.judges import judge_of
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import InternalError, OutOfTimeError

_CLAIMS_PER_LOOK = 6
_WIDE = Fraction(9, 8)  # Above this ratio of top to bottom, halving is quicker than creeping down.
_NARROW = Fraction(101, 100)


class Bracket:
    """No pot under `low` has a violation, and `high` has one unless `best` is None."""

    def __init__(self, checked: CheckedBudget, axiom: Axiom, engine: str) -> None:
        self._checked, self._axiom, self._engine = checked, axiom, engine
        tally = checked.tally
        self.best: Priced | None = None
        # At this pot a lone voter could pay any price.
        self.high = Fraction(tally.voters * sum(tally.costs) + 1)
        # Every member of a short-changed group approves an unfunded project of its bundle.
        at_unit = axiom.family.strong or axiom.family is BJR
        self.low = min(
            (
                Fraction(tally.voters * (tally.unit if at_unit else tally.costs[p]), tally.votes[p])
                for p in checked.unfunded
                if tally.votes[p]
            ),
            default=self.high,
        )

    @property
    def is_closed(self) -> bool:
        return self.low >= self.high

    def offer(self, priced: Priced) -> None:
        if (pot := self._checked.tally.voters / priced.strength) < self.high:
            self.best, self.high = priced, pot

    def inherit(self, weaker: "Bracket", effort: Effort) -> None:
        """Take over a violation of an axiom that this one implies."""
        if weaker.best and weaker.high < self.high:
            judge = self._judge(weaker.high, effort)
            self._take(judge, [judge.worth_telling(weaker.best.claim)])

    def close(self, effort: Effort) -> None:
        """If the time is not enough for that, turn to raising the bottom."""
        with suppress(OutOfTimeError):
            self._descend(effort.portion(0.6))
        too_hard = self.high
        while not effort.is_spent and min(too_hard, self.high) > self.low * _NARROW:
            pot = _between(self.low, min(too_hard, self.high))
            try:
                self.probe(pot, effort.portion(0.4))
            except OutOfTimeError:
                too_hard = pot
        with suppress(OutOfTimeError):
            self._descend(effort)

    def _descend(self, effort: Effort) -> None:
        fruitless, growth, was_creeping = self.low, 1, False
        while not self.is_closed:
            if self.high > fruitless * _WIDE or (was_creeping and self.high > fruitless):
                # Small pots are the quicker to clear, so without a violation go up slowly.
                pot = _between(fruitless, self.high)
                pot = pot if self.best else min(pot, fruitless * (growth := growth * 2))
                if not self.probe(pot, effort, is_glance=True):
                    fruitless = pot
                was_creeping = False
            elif not (was_creeping := self.probe(self._just_below(), effort)):
                self.low = self.high

    def _just_below(self) -> Fraction:
        """A pot at which exactly the groups that are stronger than the best can pay."""
        if self.best is None:
            return self.high - 1
        return Fraction(self._checked.tally.voters * self.best.price - 1, self.best.size)

    def probe(self, pot: Fraction, effort: Effort, is_glance: bool = False) -> bool:
        """Whether a violation was found at this pot. A glance may miss one."""
        judge = self._judge(pot, effort)
        decider = Decider(judge, "auto" if is_glance else self._engine)
        most = None if judge.is_counted else _CLAIMS_PER_LOOK
        if self._take(judge, islice(decider.first_look(), most)):
            return True
        if not decider.exhausted:
            if is_glance:
                return False
            if claim := decider.finish():
                return self._take(judge, [claim])
        self.low = max(self.low, pot)
        return False

    def _judge(self, pot: Fraction, effort: Effort) -> Judge:
        return judge_of(self._checked.supposing(pot), self._axiom, effort)

    def _take(self, judge: Judge, claims: Iterable[Claim]) -> bool:
        is_any = False
        for claim in claims:
            is_any = True
            for form in dict.fromkeys(chain([claim], judge.binding(claim))):
                self.offer(Priced(form, *judge.size_and_price(form)))
            if self.high > judge.pot.amount:
                raise InternalError(f"a group against {self._axiom.name} could not pay its claim")
        return is_any


def _between(low: Fraction, high: Fraction) -> Fraction:
    """Near the geometric mean, with a small denominator."""
    mean = Fraction(isqrt(int(low * high * 2**16)), 2**8)
    return mean if low < mean < high else (low + high) / 2
