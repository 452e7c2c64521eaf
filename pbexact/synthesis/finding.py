"""Finding a budget under axioms, and what that returns."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import filterfalse
from typing import Any

from pbexact.axioms.names import axioms_named
from pbexact.axioms.statuses import JSON_FORMAT, Existence, truth_of
from pbexact.checking.proving import certify
from pbexact.election.election import Election, Ids, ids_at, positions_of, require_election
from pbexact.election.naming import money
from pbexact.election.tally import Tally
from pbexact.rules.outcome import budget_table
from pbexact.runtime.choices import OBJECTIVES
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import ArgumentError, OutOfTimeError, choose, quote
from pbexact.synthesis import loop
from pbexact.synthesis.conflict import Conflict, shortened
from pbexact.synthesis.knowledge import Knowledge
from pbexact.synthesis.proofs import certificate_of_none, with_objective
from pbexact.synthesis.request import Request
from pbexact.synthesis.starts import warm_up
from pbexact.words.figures import exact
from pbexact.words.notebook import table
from pbexact.words.phrases import all_at_once, counted, tell_terms

_UNCONSTRAINED_SECONDS = 10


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
        terms = tell_terms(**request.terms())
        if self.status == Existence.NONE:
            return f"No {terms} satisfies {axioms}."
        return f"Unknown within the time limit: whether any {terms} satisfies {axioms}."

    def reasons(self) -> list[str]:
        """Where no budget exists, the groups whose claims cannot all be met, in words."""
        return self._conflict.reasons() if self._conflict else []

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
            pairs = zip(self._conflict.claims(), self.reasons(), strict=True)
            document["conflict"] = [claim | {"reason": reason} for claim, reason in pairs]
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


def find(
    election: Election,
    axioms: str | Iterable[str],
    exhaustive: bool = False,
    objective: str | None = None,
    funded: Ids | None = None,
    time_limit: float | None = None,
    *,
    require: Ids = (),
    forbid: Ids = (),
    workers: int | None = None,
) -> Finding:
    """A feasible budget that satisfies all the axioms, or the proof that there is none.

    With an objective, the best such budget. "closest" measures from `funded`, or else from the
    election's own result. At the time limit, the best budget so far comes back as not optimal.

    >>> election = Election({"a": 2, "b": 1, "c": 1}, [{"a"}, {"b"}, {"c"}], limit=3)
    >>> find(election, ["bpjr-l"], objective="closest", funded={"a", "b"}).funded
    ('b', 'c')
    """
    effort = Effort.starting_now(time_limit, workers)
    request = _request(
        require_election(election), axioms, exhaustive, objective, funded, require, forbid
    )
    compares = request.objective not in (None, "closest")
    known = _searched(request, effort.portion(0.9 if compares else 1))
    if known.best is None:
        if known.finished:
            return Finding(Existence.NONE, request, _conflict=shortened(Conflict.of(known), effort))
        at_best = request.objective_of(known.bound) if request.objective else None
        return Finding(Existence.UNKNOWN, request, bound=at_best)
    found = Finding(
        Existence.FOUND, request, ids_at(election, sorted(known.best)), optimal=known.finished
    )
    if not request.objective:
        return found
    free = _searched(replace(request, axioms=()), effort.portion(at_most=_UNCONSTRAINED_SECONDS))
    score, most = request.score(known.best), free.to_beat if free.finished else None
    bound = score if known.finished else known.bound if most is None else min(known.bound, most)
    return replace(
        found,
        objective=request.objective_of(score),
        optimal=bound == score,
        bound=request.objective_of(bound),
        unconstrained=None if most is None else request.objective_of(most),
        _against_better=Conflict.of(free if most == score else known) if bound == score else None,
    )


def _searched(request: Request, effort: Effort) -> Knowledge:
    known = Knowledge(request)
    with suppress(OutOfTimeError):
        warm_up(known, effort)
        loop.run(known, effort)
    return known


def _request(
    election: Election,
    axioms: str | Iterable[str],
    exhaustive: bool,
    objective: str | None,
    funded: Ids | None,
    require: Ids,
    forbid: Ids,
) -> Request:
    objective = None if objective is None else choose("objective", objective, OBJECTIVES)
    reference = election.selected if funded is None else funded
    if objective == "closest" and reference is None:
        raise ArgumentError(
            "closest needs a budget to start from, and the election has none; pass --funded"
        )
    required = frozenset(positions_of(election, require, "the required projects"))
    forbidden = frozenset(positions_of(election, forbid, "the forbidden projects"))
    for project in ids_at(election, required & forbidden):
        raise ArgumentError(f"project {quote(project)} is both required and forbidden")
    return Request(
        Tally.of(election),
        tuple(axioms_named(() if axioms is None else axioms)),
        bool(exhaustive),
        required,
        forbidden,
        objective,
        None if reference is None else frozenset(positions_of(election, reference)),
    )
