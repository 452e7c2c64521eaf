"""What finding a budget returns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import filterfalse
from typing import Any

from pbexact.axioms.statuses import JSON_FORMAT, Existence, truth_of
from pbexact.checking.proving import certify
from pbexact.election.election import ids_at, in_order, positions_of
from pbexact.election.naming import money
from pbexact.rules.outcome import budget_table
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import ArgumentError
from pbexact.synthesis.proofs.certificates import certificate_of_none, with_objective
from pbexact.synthesis.proofs.conflict import Conflict
from pbexact.synthesis.request import Request
from pbexact.words.figures import exact
from pbexact.words.notebook import table
from pbexact.words.phrases import all_at_once, counted


@dataclass(frozen=True)
class Finding:
    """True in an `if` when found, false when there is none, and an error when unknown."""

    status: Existence
    _request: Request = field(repr=False, compare=False)
    funded: tuple[str, ...] | None = None
    objective: Fraction | None = None
    optimal: bool = False
    bound: Fraction | None = None  # No budget under the axioms is better than this.
    unconstrained: Fraction | None = None  # The optimum without the axioms, where it was proved.
    _conflict: Conflict | None = field(default=None, repr=False, compare=False)
    _against_better: Conflict | None = field(default=None, repr=False, compare=False)

    def __bool__(self) -> bool:
        return truth_of(self.status)

    def summary(self) -> str:
        request, election = self._request, self._request.tally.election
        axioms = all_at_once([axiom.title for axiom in request.axioms])
        if self.funded is not None:
            size, cost = counted(len(self.funded), "project"), election.cost(self.funded)
            return f"Found a budget that satisfies {axioms}: {size} for {money(election, cost)}."
        terms = request.tell_terms()
        if self.status == Existence.NONE:
            return f"No {terms} satisfies {axioms}."
        return f"Unknown within the time limit: whether any {terms} satisfies {axioms}."

    def reasons(self) -> list[str]:
        """Where no budget exists, the claims and the caps that cannot all be met, in words."""
        return [*self._conflict.reasons(), *self._conflict.cap_reasons()] if self._conflict else []

    def certificate(
        self, *, time_limit: float | None = None, workers: int | None = None
    ) -> dict[str, Any]:
        """A JSON-ready proof that the budget satisfies the axioms, or that none does.

        With an objective it also proves that no budget is better, or says that this is unproved.
        """
        effort, request = Effort.starting_now(time_limit, workers), self._request
        if self._conflict:
            return certificate_of_none(self._conflict, effort)
        if self.funded is None:
            raise ArgumentError("an unknown result has no certificate")
        election, names = request.tally.election, [axiom.name for axiom in request.axioms]
        certificate = certify(election, self.funded, names, **effort.keywords())
        if not request.objective:
            return certificate
        best = frozenset(positions_of(election, self.funded))
        return with_objective(certificate, request, best, self._against_better, effort)

    def to_json(self) -> dict[str, Any]:
        request, election = self._request, self._request.tally.election
        cost = None if self.funded is None else election.cost(self.funded)
        amounts = {
            "cost": cost,
            "objective": self.objective,
            "bound": self.bound,
            "unconstrained": self.unconstrained,
        }
        document: dict[str, Any] = {
            "format": JSON_FORMAT,
            "status": self.status.value,
            "funded": None if self.funded is None else list(self.funded),
            **{key: None if value is None else exact(value) for key, value in amounts.items()},
            "optimal": self.optimal,
            "terms": request.terms(),
        }
        if self._conflict:
            pairs = zip(self._conflict.stated(), self._conflict.reasons(), strict=True)
            document["conflict"] = [claim | {"reason": reason} for claim, reason in pairs]
        if self._conflict and request.limits.caps:
            document["caps"] = [
                {
                    "name": cap.name,
                    "limit": exact(cap.limit),
                    "projects": list(in_order(election, cap.projects)),
                }
                for cap in self._conflict.rests_on()
            ]
        if self.funded is not None and request.objective == "closest":
            before = ids_at(election, sorted(request.reference or ()))
            document |= {"add": _less(self.funded, before), "drop": _less(before, self.funded)}
        return document

    def _repr_html_(self) -> str:
        if self.funded is None:
            return table(self.summary(), ["claims"], [[reason] for reason in self.reasons()])
        return budget_table(self._request.tally.election, self.summary(), self.funded)


def grounds_of(finding: Finding) -> tuple[Request, Conflict | None]:
    """What was asked and what stood in its way, for reports. It is not public."""
    return finding._request, finding._conflict  # noqa: SLF001


def _less(projects: Sequence[str], others: Sequence[str]) -> list[str]:
    return [*filterfalse(set(others).__contains__, projects)]
