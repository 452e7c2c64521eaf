"""What a counterexample must show."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations
from math import ceil, inf
from typing import NamedTuple

from pbexact.axioms.names import Axiom
from pbexact.checking.verdicts import check, check_all
from pbexact.election.election import Election, in_order, positions_of
from pbexact.lab import known
from pbexact.lab.sketches import Sketch
from pbexact.rules.computing import compute
from pbexact.rules.own import OwnRule, RuleError
from pbexact.runtime.errors import InternalError


class Example(NamedTuple):
    election: Election
    funded: tuple[str, ...] | None


class Runs:
    """Running a rule. An election on which a user's rule fails is passed over, and counted."""

    def __init__(self) -> None:
        self.budgets = self.failures = 0
        self.first_failure: RuleError | None = None

    def budget(self, rule: str | OwnRule, election: Election) -> tuple[str, ...] | None:
        if isinstance(rule, str):
            return compute(election, rule, engine="search").funded
        try:
            funded = rule.budget(election)
        except RuleError as error:
            self.failures, self.first_failure = self.failures + 1, self.first_failure or error
            return None
        self.budgets += 1
        return funded


@dataclass(frozen=True)
class Goal:
    """A budget that satisfies some axioms, or is a rule's, and violates another.

    With neither axioms nor a rule, it is every budget that must violate it.
    """

    satisfies: tuple[Axiom, ...]
    rule: str | OwnRule | None
    violates: Axiom
    exhaustive: bool
    unit_costs: bool
    runs: Runs = field(default_factory=Runs)

    def impossibility(self) -> list[str] | None:
        """The steps that show that there is no example, if the known implications do."""
        facts = [(axiom, f"The budget satisfies {axiom.title}.") for axiom in self.satisfies]
        if isinstance(self.rule, str):
            facts += known.guarantees(self.rule, self.unit_costs)
        elif not (self.satisfies or self.rule):
            facts += known.always_possible(self.exhaustive)
        return known.chain(facts, self.violates, self.unit_costs, self.exhaustive)

    def example_from(self, sketch: Sketch) -> Example | None:
        if self.rule:
            return self._rules_example(sketch, self.rule)
        return self._budget_example(sketch) if self.satisfies else self._barren_example(sketch)

    def _budget_example(self, sketch: Sketch) -> Example | None:
        """Each axiom breaks at some pot, so the limits that will do form an interval."""
        for funded, spent in enumerate(sketch.sums):
            breaks = sketch.breaking_pot(funded, self.violates.family)
            if isinstance(breaks, float) or not (self.violates.of_limit or breaks <= spent):
                continue
            lowest = max(breaks, Fraction(spent))
            above: Fraction | float = sketch.room(funded) if self.exhaustive else inf
            for axiom in self.satisfies:
                pot = sketch.breaking_pot(funded, axiom.family)
                above = min(above, pot if axiom.of_limit else inf if spent < pot else 0)
            for limit in (ceil(lowest),) if self.unit_costs else (ceil(lowest), lowest):
                if limit < above:
                    return Example(sketch.election(limit), tuple(sketch.named(funded)))
        return None

    def _fails(self, sketch: Sketch, funded: int, limit: int) -> bool:
        pot = limit if self.violates.of_limit else sketch.sums[funded]
        return pot >= sketch.breaking_pot(funded, self.violates.family)

    def _budgets(self, sketch: Sketch, limit: int) -> Iterator[int]:
        for funded, spent in enumerate(sketch.sums):
            if spent <= limit and not (self.exhaustive and sketch.room(funded) <= limit):
                yield funded

    def _barren_example(self, sketch: Sketch) -> Example | None:
        for limit in range(1, sum(sketch.costs)):
            if all(self._fails(sketch, funded, limit) for funded in self._budgets(sketch, limit)):
                return Example(sketch.election(limit), None)
        return None

    def _rules_example(self, sketch: Sketch, rule: str | OwnRule) -> Example | None:
        for limit in range(1, 2 * sum(sketch.costs)):
            election = sketch.election(limit)
            if (chosen := self.runs.budget(rule, election)) is None:
                continue
            funded = sum(1 << project for project in positions_of(election, chosen))
            if self._fails(sketch, funded, limit) and funded in self._budgets(sketch, limit):
                return Example(election, in_order(election, chosen))
            if len(chosen) == len(sketch.costs):
                break
        return None

    def confirm(self, example: Example) -> None:
        """The quick arithmetic only proposes: the real checker has the last word."""
        election, funded = example
        if funded is None:
            sizes = range(len(election.projects) + 1)
            holds = not any(
                check(election, budget, self.violates.name, engine="search")
                for size in sizes
                for budget in combinations(election.projects, size)
                if election.is_feasible(budget)
                if election.is_exhaustive(budget) or not self.exhaustive
            )
        else:
            names = [axiom.name for axiom in (*self.satisfies, self.violates)]
            verdicts = check_all(election, funded, names, engine="search")
            holds = all(verdicts[axiom.name] for axiom in self.satisfies)
            holds &= not verdicts[self.violates.name] and election.is_feasible(funded)
            holds &= election.is_exhaustive(funded) or not self.exhaustive
        if not holds:
            raise InternalError("a counterexample failed its re-check")
