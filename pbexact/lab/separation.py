"""The search for a smallest counterexample: by growing size, then by sampling and shrinking."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from typing import Any

from pbexact.axioms.names import axiom_named, axioms_named
from pbexact.axioms.statuses import JSON_FORMAT, Existence, truth_of
from pbexact.election.election import Election, amended
from pbexact.lab.goals import Example, Goal
from pbexact.lab.sketches import Sketch, every_sketch, random_sketch
from pbexact.rules.own import OwnRule, RuleFunction
from pbexact.runtime.choices import RULES
from pbexact.runtime.effort import Effort, announce
from pbexact.runtime.errors import ArgumentError, OutOfTimeError, choose, whole_number
from pbexact.words.figures import exact
from pbexact.words.notebook import table
from pbexact.words.phrases import counted

_SAMPLED_COSTS = 3  # Samples have costs up to this many times the bound.


@dataclass(frozen=True)
class Separation:
    """True in an `if` when found, false when there is none, and an error when unknown."""

    status: Existence
    election: Election | None = None  # Its `selected` is the budget.
    funded: tuple[str, ...] | None = None
    smallest: bool = False  # Whether no election within `bounds` is smaller.
    bounds: str = ""
    chain: tuple[str, ...] = ()  # Why there is none.

    def __bool__(self) -> bool:
        return truth_of(self.status)

    def summary(self) -> str:
        if self.status == Existence.NONE:
            return " ".join(["There is no such election.", *self.chain])
        if self.election is None:
            return f"Unknown: no example was found. {self.bounds}"
        standing = "the smallest within the bounds" if self.smallest else "not proved smallest"
        return f"Found: {self.election.summary()}. It is {standing}. {self.bounds}"

    def to_json(self) -> dict[str, Any]:
        election = self.election and {
            "costs": {project: exact(cost) for project, cost in self.election.costs.items()},
            "ballots": [sorted(ballot) for ballot in self.election.ballots],
            "limit": exact(self.election.limit),
        }
        return {
            "format": JSON_FORMAT,
            "status": self.status.value,
            "election": election,
            "funded": None if self.funded is None else list(self.funded),
            "smallest": self.smallest,
            "bounds": self.bounds,
            "chain": list(self.chain),
        }

    def rows(self) -> list[list[str]]:
        """The example as a table with a column for each project."""
        if (election := self.election) is None:
            return []
        marked = [(f"voter {v}", b) for v, b in zip(election.voters, election.ballots, strict=True)]
        marked += [("funded", election.selected)] if election.selected is not None else []
        return [
            ["project", *election.projects],
            ["cost", *map(exact, election.costs.values())],
            *(
                [label, *("x" if p in ids else "." for p in election.projects)]
                for label, ids in marked
            ),
        ]

    def _repr_html_(self) -> str:
        header, *rows = self.rows() or [[]]
        return table(self.summary(), header, rows)


def separate(
    *,
    violates: str,
    satisfies: str | Iterable[str] | None = None,
    rule: str | RuleFunction | None = None,
    no_budget: bool = False,
    exhaustive: bool = False,
    unit_costs: bool = False,
    max_size: int | None = None,
    max_cost: int = 4,
    samples: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
) -> Separation:
    """A smallest election whose budget satisfies some axioms, or is a rule's, and violates another.

    `rule` may be a function from an `Election` to the funded ids.
    With `no_budget`, one in which every feasible budget violates it. Size is voters plus projects.
    Every election up to `max_size` with costs up to `max_cost` is tried, then random ones.

    >>> separate(satisfies=["bpjr-l"], violates="bjr-w").status.value
    'none'
    """
    effort = Effort.starting_now(time_limit)
    if (satisfies is not None) + (rule is not None) + bool(no_budget) != 1:
        raise ArgumentError("pass exactly one of --satisfies, --rule and --no-budget")
    own = OwnRule.of(rule) if callable(rule) else None
    name = own.name if own else None if rule is None else choose("rule", rule, RULES)
    goal = Goal(
        () if satisfies is None else tuple(axioms_named(satisfies)),
        own or name,
        axiom_named(violates),
        bool(exhaustive),
        bool(unit_costs),
    )
    # A rule must be run at every limit, so it gets through far fewer elections.
    usual_size, usual_samples = (4, 500) if name else (5, 10_000)
    max_size = usual_size + 2 * unit_costs if max_size is None else max_size
    samples = usual_samples if samples is None else samples
    search = _ExampleSearch(
        goal, 1 if unit_costs else whole_number("max_cost", max_cost, 1, 1000), effort
    )
    sizes = range(2, whole_number("max_size", max_size, 0, 12) + 1)
    tries = whole_number("samples", samples, 0, 10**9)
    rng = Random(whole_number("seed", seed, 0, 2**32 - 1))
    if chain := goal.impossibility():
        return Separation(Existence.NONE, chain=tuple(chain))
    with suppress(OutOfTimeError):
        search.grow(sizes)
        search.sample(tries, rng)
    if goal.runs.first_failure and not goal.runs.budgets:
        raise goal.runs.first_failure
    if search.example is None:
        return Separation(Existence.UNKNOWN, bounds=search.bounds())
    goal.confirm(search.example)
    election, funded = search.example
    election = amended(
        election, meta={"description": f"Invented: a violation of {goal.violates.title}"}
    )
    if funded is not None:
        election = election.with_selected(
            funded, f"the function {name}" if own else name or "unknown"
        )
    smallest = election.num_voters + len(election.projects) <= search.cleared + 1
    return Separation(
        Existence.FOUND, election, funded, smallest and not goal.runs.failures, search.bounds()
    )


class _ExampleSearch:
    def __init__(self, goal: Goal, max_cost: int, effort: Effort) -> None:
        self._goal, self._max_cost, self._effort = goal, max_cost, effort
        self.example: Example | None = None
        self.cleared = 1  # No election this small, within the bounds, is an example.
        self._sampled = 0

    def _shows(self, sketch: Sketch) -> bool:
        self._effort.check()
        example = self._goal.example_from(sketch)
        self.example = example or self.example
        return example is not None

    def grow(self, sizes: range) -> None:
        for size in sizes:
            announce(f"Trying every election with {size} voters and projects")
            if any(map(self._shows, every_sketch(size, self._max_cost, bool(self._goal.rule)))):
                return
            self.cleared = size

    def sample(self, tries: int, rng: Random) -> None:
        announce("Sampling larger elections")
        dearest = 1 if self._goal.unit_costs else _SAMPLED_COSTS * self._max_cost
        while self.example is None and self._sampled < tries:
            self._sampled += 1
            sketch: Sketch | None = random_sketch(rng, rng.randint(1, dearest))
            if sketch and self._shows(sketch):
                while sketch:
                    sketch = next(filter(self._shows, sketch.simpler()), None)

    def bounds(self) -> str:
        costs = f"whole costs up to {self._max_cost}" if self._max_cost > 1 else "unit costs"
        limits = (
            "any limit" if self._goal.satisfies and not self._goal.unit_costs else "whole limits"
        )
        limits += " under twice the total cost" * bool(self._goal.rule)
        size = f"{self.cleared} or fewer voters and projects together"
        sampled = f"; {counted(self._sampled, 'random election')} followed" * bool(self._sampled)
        told, runs = f"With {costs} and {limits}, no example has {size}{sampled}.", self._goal.runs
        if runs.failures:
            failed = counted(runs.failures, "election")
            told += f" That leaves out {failed} with no budget, where first {runs.first_failure}."
        return told
