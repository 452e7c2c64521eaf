"""Verifying a whole certificate."""

from typing import Any

from pbexact.certificate.conflict import ConflictTree
from pbexact.certificate.document import (
    FlawError,
    amount,
    budget_digest,
    check_format,
    demand,
    field,
    method_of,
    only_keys,
    positions,
)
from pbexact.certificate.ledger import Ledger
from pbexact.certificate.objectives import StatedObjective
from pbexact.certificate.read_with import check_binding
from pbexact.certificate.standards import FORMAT_OF_SUMS, STANDARDS, format_for, format_for_proof
from pbexact.certificate.verdicts import VerdictCheck
from pbexact.model.election import Election, require_election
from pbexact.model.errors import quote
from pbexact.model.money import exact
from pbexact.model.results import AxiomCheck, Validity, Verification
from pbexact.model.scope import whole_result

_KEYS = ("format", "limit", "election_sha256", "read_with", "funded", "axioms")
_TERMS = ("exhaustive", "require", "forbid")
_ALL_PROVED = "every claim in it is proved"


def verify(election: Election, certificate: dict[str, Any]) -> Verification:
    """Check a certificate against an election, with no solver and no search.

    "valid" means that every verdict in it is true, be that "satisfied" or "violated". The result
    says which budget and which axioms they are about. "unproven" means that some verdict has no
    proof, and so may be false. `optimal` says apart from that whether the budget is proved best on
    the terms in `objective`. What is not a certificate, or has a newer format, raises InputError.
    """
    check_format(certificate)
    ledger = Ledger(require_election(election))
    try:
        limit = amount(certificate, "limit")
        demand(limit == election.limit, f"it is for another limit, {exact(limit)}")
        check_binding(election, certificate)
        axioms = field(certificate, "axioms", dict)
        demand(axioms, "it makes no claims")
        for name in axioms:
            demand(name in STANDARDS, f"it names an unknown axiom, {quote(name)}")
        demand(
            certificate["format"] >= format_for(axioms), "its format has only the paper's axioms"
        )
        check = _check_conflict if "conflict" in certificate else _check_budget
        return check(ledger, certificate)
    except FlawError as flaw:
        return Verification(Validity.INVALID, str(flaw))


def _check_conflict(ledger: Ledger, certificate: dict[str, Any]) -> Verification:
    demand(certificate.get("funded") is None, "it gives a budget and also says that none exists")
    only_keys(certificate, *_KEYS, "conflict")
    for claim in certificate["axioms"].values():
        demand(claim == {"status": "demanded"}, "with no budget, an axiom can only be 'demanded'")
    terms = certificate["conflict"]
    only_keys(terms, *_TERMS, "claims", "proof")
    proved = _claims_clash(ledger, certificate, terms, unproved="solver")
    return Verification(
        Validity.VALID if proved else Validity.UNPROVEN,
        _ALL_PROVED if proved else "that the claims cannot all be met rests on the solver's word",
        official=None if ledger.election.selected is None else False,
        axioms={
            name: AxiomCheck(status="demanded", proved=proved) for name in certificate["axioms"]
        },
        terms={key: terms[key] for key in _TERMS},
    )


def _claims_clash(
    ledger: Ledger,
    certificate: dict[str, Any],
    conflict: dict[str, Any],
    unproved: str,
    objective: StatedObjective | None = None,
) -> bool:
    """False if the conflict says that it has no proof."""
    proof = field(conflict, "proof", dict)
    method = method_of(proof, {"cases": ["tree"], "sums": ["rows", "tree"], unproved: []})
    rows = field(proof, "rows", list) if method == "sums" else []
    tree = ConflictTree(ledger, list(certificate["axioms"]), conflict, rows, objective)
    demand(certificate["format"] >= format_for_proof(conflict), "its format has no such proof")
    if method != unproved:
        demand(all(tree.leaves(field(proof, "tree", list))), "a leaf does not close")
    return method != unproved


def _check_objective(
    ledger: Ledger, certificate: dict[str, Any], chosen: frozenset[int]
) -> tuple[dict[str, Any], bool]:
    """What the budget was chosen for, and whether it is proved that none does better."""
    demand(certificate["format"] >= FORMAT_OF_SUMS, "its format has no 'objective'")
    stated = field(certificate, "objective", dict)
    objective = StatedObjective(ledger, stated, chosen)
    keys = ("name", *["from"] * (objective.name == "closest"), "value", *_TERMS)
    only_keys(stated, *keys, "claims", "proof")
    demand(amount(stated, "value") == objective.value, "the objective's value is wrong")
    on_terms = (
        certificate["feasible"]
        and certificate["exhaustive"] >= field(stated, "exhaustive", bool)
        and chosen.issuperset(positions(stated, "require", ledger.project_at))
        and chosen.isdisjoint(positions(stated, "forbid", ledger.project_at))
        and all(claim["status"] != "violated" for claim in certificate["axioms"].values())
    )
    demand(on_terms, "the budget is not among those of which it is said to be the best")
    proved = _claims_clash(ledger, certificate, stated, "nothing", objective)
    return {key: stated[key] for key in keys}, proved


def _check_budget(ledger: Ledger, certificate: dict[str, Any]) -> Verification:
    only_keys(certificate, *_KEYS, "funded_sha256", "cost", "feasible", "exhaustive", "objective")
    chosen = frozenset(positions(certificate, "funded", ledger.project_at))
    funded, official = tuple(certificate["funded"]), whole_result(ledger.election)
    demand(
        field(certificate, "funded_sha256", str) == budget_digest(funded),
        "its budget was changed after it was made",
    )
    spent = ledger.cost(chosen)
    fits = [spent + cost <= ledger.limit for p, cost in enumerate(ledger.costs) if p not in chosen]
    demand(amount(certificate, "cost") == spent * ledger.grain, "the budget's cost is wrong")
    for key, truth in (("feasible", spent <= ledger.limit), ("exhaustive", not any(fits))):
        demand(field(certificate, key, bool) == truth, f"{key!r} is wrong")

    claims = certificate["axioms"]
    proved = VerdictCheck(ledger, ledger.priced(chosen), claims).proved()
    axioms = {
        name: AxiomCheck(status=claims[name]["status"], proved=proved[name]) for name in claims
    }
    gaps = "; ".join(
        f"{name} was not decided"
        if claim.status == "unknown"
        else f"{name} rests on the solver's word"
        for name, claim in axioms.items()
        if not claim.proved
    )
    objective = optimal = None
    if "objective" in certificate:
        objective, none_better = _check_objective(ledger, certificate, chosen)
        # A budget that may fail the axioms may not be the best of those that meet them.
        optimal = none_better and not gaps
    return Verification(
        Validity.UNPROVEN if gaps else Validity.VALID,
        gaps or ("every verdict in it is proved" if optimal is False else _ALL_PROVED),
        funded=funded,
        official=None if official is None else official == set(funded),
        feasible=certificate["feasible"],
        axioms=axioms,
        objective=objective,
        optimal=optimal,
    )
