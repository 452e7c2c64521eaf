"""Verifying a whole certificate."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from pbexact.axioms.statuses import Validity
from pbexact.axioms.verification import AxiomCheck, Verification
from pbexact.certificate.conflict import ConflictTree
from pbexact.certificate.document import (
    FlawError,
    amount,
    budget_digest,
    check_format,
    field,
    insist,
    method_of,
    only_keys,
    positions,
    shown,
)
from pbexact.certificate.earlier import compared
from pbexact.certificate.ledger import Ledger
from pbexact.certificate.objectives import StatedObjective
from pbexact.certificate.read_with import bound_election
from pbexact.certificate.standards import FORMAT_OF_SUMS, STANDARDS, format_for, format_for_proof
from pbexact.certificate.verdicts import VerdictCheck
from pbexact.election.election import Election, require_election
from pbexact.election.scope import whole_result
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import OutOfTimeError, quote

_KEYS = ("format", "limit", "election_sha256", "read_with", "funded", "axioms")
_TERMS = ("exhaustive", "require", "forbid")
_ALL_PROVED = "every claim in it is proved"


def verify(
    election: Election, certificate: dict[str, Any], *, time_limit: float | None = None
) -> Verification:
    """Check a certificate against an election, with no solver and no search.

    "valid" means that every verdict in it is true, be that "satisfied" or "violated". The result
    says which budget and which axioms they are about. "unproven" means that some verdict has no
    proof, and so may be false, or that time ran out. `optimal` says apart from that whether the
    budget is proved best on the terms in `objective`. What is not a certificate, or has a newer
    format, raises InputError.
    """
    effort = Effort.starting_now(time_limit)
    check_format(certificate)
    require_election(election)
    try:
        limit = amount(certificate, "limit")
        insist(limit == election.limit, f"it is for another limit, {shown(certificate['limit'])}")
        ledger = Ledger(bound_election(election, certificate), effort.check)
        axioms = field(certificate, "axioms", dict)
        insist(axioms, "it makes no claims")
        for name in axioms:
            insist(name in STANDARDS, f"it names an unknown axiom, {quote(name)}")
        insist(
            certificate["format"] >= format_for(axioms), "its format has only the paper's axioms"
        )
        # Each of these checks the whole shape, and leaves all counting of ballots for later.
        stated = (_NoBudget if "conflict" in certificate else _Budget)(ledger, certificate)
        effort.check()
        result = stated.check()
    except FlawError as flaw:
        return Verification(Validity.INVALID, str(flaw))
    except OutOfTimeError:
        reason = "the time limit came before it was checked, so nothing is confirmed"
        return Verification(Validity.UNPROVEN, reason, timed_out=True)
    official = whole_result(election)
    return replace(
        result,
        official=None if official is None else official == stated.funded,
        earlier_reading=None if ledger.election is election else compared(election, ledger, result),
    )


def _read_conflict(
    ledger: Ledger,
    certificate: dict[str, Any],
    conflict: dict[str, Any],
    unproved: str,
    objective: StatedObjective | None = None,
) -> tuple[Callable[[], None], bool]:
    """What checks it, and whether it says that it has a proof."""
    proof = field(conflict, "proof", dict)
    method = method_of(proof, {"cases": ["tree"], "sums": ["rows", "tree"], unproved: []})
    rows = field(proof, "rows", list) if method == "sums" else []
    tree = ConflictTree(ledger, list(certificate["axioms"]), conflict, rows, objective)
    insist(certificate["format"] >= format_for_proof(conflict), "its format has no such proof")
    has_proof = method != unproved
    return partial(tree.check, tree.read(proof) if has_proof else None), has_proof


class _NoBudget:
    funded = None

    def __init__(self, ledger: Ledger, certificate: dict[str, Any]) -> None:
        has_budget = certificate.get("funded") is not None
        insist(not has_budget, "it gives a budget and also says that none exists")
        only_keys(certificate, *_KEYS, "conflict")
        self._axioms, self._conflict = certificate["axioms"], certificate["conflict"]
        for claim in self._axioms.values():
            is_demanded = claim == {"status": "demanded"}
            insist(is_demanded, "with no budget, an axiom can only be 'demanded'")
        only_keys(self._conflict, *_TERMS, "claims", "proof")
        self._check, self._proved = _read_conflict(ledger, certificate, self._conflict, "solver")

    def check(self) -> Verification:
        self._check()
        unproved = "that the claims cannot all be met rests on the solver's word"
        return Verification(
            Validity.VALID if self._proved else Validity.UNPROVEN,
            _ALL_PROVED if self._proved else unproved,
            axioms={a: AxiomCheck(status="demanded", proved=self._proved) for a in self._axioms},
            terms={key: self._conflict[key] for key in _TERMS},
        )


class _Optimum:
    """What the budget was chosen for. `has_proof` is of the claim that none does better."""

    def __init__(self, ledger: Ledger, certificate: dict[str, Any], chosen: frozenset[int]) -> None:
        insist(certificate["format"] >= FORMAT_OF_SUMS, "its format has no 'objective'")
        stated = field(certificate, "objective", dict)
        self._objective = objective = StatedObjective(ledger, stated, chosen)
        keys = ("name", *["from"] * (objective.name == "closest"), "value", *_TERMS)
        only_keys(stated, *keys, "claims", "proof")
        self._value = amount(stated, "value")
        on_terms = (
            certificate["feasible"]
            and certificate["exhaustive"] >= field(stated, "exhaustive", bool)
            and chosen.issuperset(positions(stated, "require", ledger.project_at))
            and chosen.isdisjoint(positions(stated, "forbid", ledger.project_at))
            and all(claim["status"] != "violated" for claim in certificate["axioms"].values())
        )
        insist(on_terms, "the budget is not among those of which it is said to be the best")
        self._check, self.has_proof = _read_conflict(
            ledger, certificate, stated, "nothing", objective
        )
        self.stated = {key: stated[key] for key in keys}

    def check(self) -> None:
        insist(self._value == self._objective.value(), "the objective's value is wrong")
        self._check()


class _Budget:
    def __init__(self, ledger: Ledger, certificate: dict[str, Any]) -> None:
        facts = ("funded_sha256", "cost", "feasible", "exhaustive", "objective")
        only_keys(certificate, *_KEYS, *facts)
        chosen = frozenset(positions(certificate, "funded", ledger.project_at))
        self._certificate, self.funded = certificate, frozenset(certificate["funded"])
        insist(
            field(certificate, "funded_sha256", str) == budget_digest(self.funded),
            "its budget was changed after it was made",
        )
        left = ledger.limit - (spent := ledger.cost(chosen))
        fits = [cost <= left for project, cost in enumerate(ledger.costs) if project not in chosen]
        insist(amount(certificate, "cost") == spent * ledger.grain, "the budget's cost is wrong")
        for key, truth in (("feasible", left >= 0), ("exhaustive", not any(fits))):
            insist(field(certificate, key, bool) == truth, f"{key!r} is wrong")
        self._verdicts = VerdictCheck(ledger, ledger.priced(chosen), certificate["axioms"])
        has_objective = "objective" in certificate
        self._optimum = _Optimum(ledger, certificate, chosen) if has_objective else None

    def check(self) -> Verification:
        claims, is_feasible = self._certificate["axioms"], self._certificate["feasible"]
        proved = self._verdicts.proved()
        axioms = {a: AxiomCheck(status=claims[a]["status"], proved=proved[a]) for a in claims}
        gaps = "; ".join(
            f"{name} was not decided"
            if claim.status == "unknown"
            else f"{name} rests on the solver's word"
            for name, claim in axioms.items()
            if not claim.proved
        )
        objective = optimal = None
        if self._optimum:
            self._optimum.check()
            # A budget that may fail the axioms may not be the best of those that meet them.
            objective, optimal = self._optimum.stated, self._optimum.has_proof and not gaps
        satisfied = [a for a, c in axioms.items() if c.proved and c.status == "satisfied"]
        return Verification(
            Validity.UNPROVEN if gaps else Validity.VALID,
            gaps or ("every verdict in it is proved" if optimal is False else _ALL_PROVED),
            funded=tuple(self._certificate["funded"]),
            feasible=is_feasible,
            axioms=axioms,
            objective=objective,
            optimal=optimal,
            implied_by=self._verdicts.following_from(satisfied) if is_feasible else {},
        )
