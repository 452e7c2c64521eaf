"""Verifying a whole certificate."""

from typing import Any

from pbexact.certificate import recount
from pbexact.certificate.cases import CaseTrees
from pbexact.certificate.conflict import Conflict
from pbexact.certificate.document import (
    FlawError,
    amount,
    budget_digest,
    check_format,
    demand,
    election_digest,
    field,
    positions,
)
from pbexact.certificate.ledger import Ledger
from pbexact.certificate.violations import check_witness
from pbexact.election import Election, require_election
from pbexact.errors import quote
from pbexact.money import exact
from pbexact.results import Validity, Verification

# Written out here, not derived, so that the checker stands alone.
_IMPLIED = {
    "strong-bpjr": ("strong-bpjr", "bpjr", "local-bpjr", "strong-bjr", "bjr"),
    "bpjr": ("bpjr", "local-bpjr", "bjr"),
    "local-bpjr": ("local-bpjr", "bjr"),
    "strong-bjr": ("strong-bjr", "bjr"),
    "bjr": ("bjr",),
}
_AXIOMS = [f"{family}-{pot}" for family in _IMPLIED for pot in "lw"]


def verify(election: Election, certificate: dict[str, Any]) -> Verification:
    """Check a certificate against an election, with no solver and no search.

    "valid" means that every claim in it is true, be that "satisfied" or "violated". "unproven"
    means that nothing is wrong with it but some claim has no proof. What is not a certificate
    at all, or has a newer format, raises InputError.
    """
    check_format(certificate)
    ledger = Ledger(require_election(election))
    try:
        limit = amount(certificate, "limit")
        demand(limit == election.limit, f"it is for another limit, {exact(limit)}")
        demand(
            field(certificate, "election_sha256", str) == election_digest(election),
            "it is for another election: an id, cost or ballot differs",
        )
        axioms = field(certificate, "axioms", dict)
        demand(axioms, "it makes no claims")
        for name in axioms:
            demand(name in _AXIOMS, f"it names an unknown axiom, {quote(name)}")
        check = _check_conflict if "conflict" in certificate else _check_budget
        unproven = check(ledger, certificate)
    except FlawError as flaw:
        return Verification(Validity.INVALID, str(flaw))
    if unproven:
        return Verification(Validity.UNPROVEN, "; ".join(unproven))
    return Verification(Validity.VALID, "every claim in it is proved")


def _check_conflict(ledger: Ledger, certificate: dict[str, Any]) -> list[str]:
    demand(certificate.get("funded") is None, "it gives a budget and also says that none exists")
    for claim in certificate["axioms"].values():
        demand(claim == {"status": "demanded"}, "with no budget, an axiom can only be 'demanded'")
    conflict = Conflict(ledger, list(certificate["axioms"]), certificate["conflict"])
    proof = field(certificate["conflict"], "proof", dict)
    if _by(proof, "cases", "solver") == "solver":
        return ["that the claims cannot all be met rests on the solver's word"]
    conflict.check_tree(field(proof, "tree", list))
    return []


def _check_budget(ledger: Ledger, certificate: dict[str, Any]) -> list[str]:
    """Check every claim about the budget, and list those that have no proof."""
    chosen = frozenset(positions(certificate, "funded", ledger.project_at))
    demand(
        field(certificate, "funded_sha256", str) == budget_digest(certificate["funded"]),
        "its budget was changed after it was made",
    )
    spent = ledger.cost(chosen)
    fits = [spent + cost <= ledger.limit for p, cost in enumerate(ledger.costs) if p not in chosen]
    demand(amount(certificate, "cost") == spent * ledger.grain, "the budget's cost is wrong")
    for key, truth in (("feasible", spent <= ledger.limit), ("exhaustive", not any(fits))):
        demand(field(certificate, key, bool) == truth, f"{key!r} is wrong")

    claims = _Claims(ledger, ledger.priced(chosen), certificate["axioms"])
    unproven = []
    for axiom in certificate["axioms"]:
        try:
            if gap := claims.check(axiom):
                unproven.append(f"{axiom} {gap}")
        except FlawError as flaw:
            raise FlawError(f"{axiom}: {flaw}") from None
    return unproven


class _Claims:
    def __init__(self, ledger: Ledger, funded: frozenset[int], claims: dict[str, Any]) -> None:
        self.ledger, self.funded, self.claims = ledger, funded, claims
        self.pots = {axiom: ledger.pot(axiom, ledger.cost(funded)) for axiom in _AXIOMS}

    def check(self, axiom: str) -> str:
        """Raise on a flaw. Otherwise say why the claim is unproven, or nothing if it is proved."""
        claim, family = self.claims[axiom], axiom[:-2]
        status = field(claim, "status", str)
        if status == "violated":
            check_witness(self.ledger, self.funded, axiom, field(claim, "witness", dict))
            return ""
        demand(status in ("satisfied", "unknown"), f"the status {quote(status)} is unknown")
        demand("witness" not in claim, f"it is said to be {status}, yet has a witness against it")
        if status == "unknown":
            return "was not decided"
        proof = field(claim, "proof", dict)
        method = _by(proof, "recount", "cases", "implication", "solver")
        if method == "recount":
            demand(family in recount.FAMILIES, "a recount cannot prove this axiom")
            recount.recount(self.ledger, self.funded, family, self.pots[axiom])
        elif method == "cases":
            demand(family in ("bpjr", "strong-bpjr"), "a case tree cannot prove this axiom")
            trees = CaseTrees(self.ledger, self.funded, family != "bpjr", self.pots[axiom])
            trees.check(field(proof, "cases", list))
        elif method == "implication":
            # The claim at the end of the chain is checked in its own turn.
            method = _by(self._foundation(axiom), "recount", "cases", "solver")
        return "rests on the solver's word" if method == "solver" else ""

    def _foundation(self, axiom: str) -> object:
        """The proof at the end of a chain of implications."""
        for _ in _AXIOMS:
            proof = field(self.claims[axiom], "proof", dict)
            if proof.get("by") != "implication":
                return proof
            stronger = field(proof, "from", str)
            satisfied = stronger in self.claims and field(self.claims[stronger], "status", str)
            demand(satisfied == "satisfied", f"it rests on {quote(stronger)}, which is not proved")
            follows = (
                axiom[:-2] in _IMPLIED[stronger[:-2]] and self.pots[stronger] >= self.pots[axiom]
            )
            demand(follows, f"{axiom} does not follow from {stronger}")
            axiom = stronger
        raise FlawError("axioms rest on each other in a circle")


def _by(proof: object, *methods: str) -> str:
    method = field(proof, "by", str)
    demand(method in methods, f"the kind of proof {quote(method)} is unknown")
    return method
