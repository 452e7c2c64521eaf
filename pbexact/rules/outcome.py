"""What a rule returns."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from pbexact.axioms.statuses import JSON_FORMAT
from pbexact.election.election import Election, caps_of
from pbexact.election.naming import money
from pbexact.rules.loads import spread_of
from pbexact.runtime.errors import ArgumentError
from pbexact.words.figures import exact, readable
from pbexact.words.notebook import table
from pbexact.words.phrases import counted


@dataclass(frozen=True)
class Round:
    projects: tuple[str, ...]
    load: Fraction | None = None  # gpseq: the largest load on a voter after this round.
    voters: tuple[str, ...] | None = field(default=None, repr=False)  # bpjr: the group it retires.
    size: int | None = None  # bpjr: that group's head count.

    def to_json(self) -> dict[str, Any]:
        load = {} if self.load is None else {"load": exact(self.load)}
        group = {} if self.voters is None else {"size": self.size, "voters": list(self.voters)}
        return {"projects": list(self.projects), **load, **group}


@dataclass(frozen=True)
class Outcome:
    rule: str
    funded: tuple[str, ...]  # In the order chosen.
    cost: Fraction
    rounds: tuple[Round, ...] = field(repr=False)  # The rule's own steps, without the fill.
    _election: Election = field(repr=False, compare=False)
    notices: tuple[str, ...] = field(default=(), repr=False, compare=False)

    def spread(self) -> dict[str, dict[str, Fraction]]:
        """For GPseq, what each voter pays towards each project, with the largest load least.

        For a ballot with a count, the amounts are those of each one of its voters.
        """
        if self.rule != "gpseq":
            raise ArgumentError("only gpseq spreads costs over voters")
        if caps_of(self._election):
            raise ArgumentError("the rule ran in each pool on its own; ask for one pool's spread")
        chosen = [project for step in self.rounds for project in step.projects]
        return spread_of(self._election, chosen, self.rounds[-1].load if chosen else None)

    def summary(self) -> str:
        cost, left = self.cost, self._election.limit - self.cost
        return (
            f"{self.rule} funds {counted(len(self.funded), 'project')} for "
            f"{money(self._election, cost)}, leaving {money(self._election, left)}."
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "format": JSON_FORMAT,
            "rule": self.rule,
            "funded": list(self.funded),
            "cost": exact(self.cost),
            "left": exact(self._election.limit - self.cost),
            "rounds": [step.to_json() for step in self.rounds],
        }

    def _repr_html_(self) -> str:
        return budget_table(self._election, self.summary(), self.funded)


def budget_table(election: Election, caption: str, funded: tuple[str, ...]) -> str:
    rows = [(p, election.names.get(p, ""), readable(election.costs[p])) for p in funded]
    return table(caption, ("project", "name", "cost"), rows)
