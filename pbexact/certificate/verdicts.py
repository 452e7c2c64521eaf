"""Checking what a certificate says of each axiom, for one budget."""

from typing import Any

from pbexact.certificate import together as recount
from pbexact.certificate.cases import CaseTrees
from pbexact.certificate.document import FlawError, demand, field, method_of, only_keys
from pbexact.certificate.ledger import Ledger
from pbexact.certificate.violations import Group, check_witness, violates
from pbexact.model.errors import quote

# Written out here, not derived, so that the checker stands alone.
_IMPLIED = {
    "strong-bpjr": ("strong-bpjr", "bpjr", "local-bpjr", "strong-bjr", "bjr"),
    "bpjr": ("bpjr", "local-bpjr", "bjr"),
    "local-bpjr": ("local-bpjr", "bjr"),
    "strong-bjr": ("strong-bjr", "bjr"),
    "bjr": ("bjr",),
}
AXIOMS = [f"{family}-{pot}" for family in _IMPLIED for pot in "lw"]
_PROOFS = {"recount": (), "cases": ("cases",), "implication": ("from",), "solver": ()}


class VerdictCheck:
    def __init__(self, ledger: Ledger, funded: frozenset[int], claims: dict[str, Any]) -> None:
        self._ledger, self._funded, self._claims = ledger, funded, claims
        self._pots = {axiom: ledger.pot(axiom, ledger.cost(funded)) for axiom in AXIOMS}
        self._witnesses: dict[str, Group] = {}

    def proved(self) -> dict[str, bool]:
        """Whether each claim is proved. Raises FlawError if one is false or malformed."""
        proved = {}
        try:
            for axiom in self._claims:
                proved[axiom] = self._check(axiom)
            for axiom, claim in self._claims.items():
                if claim["status"] == "satisfied" and not proved[axiom]:
                    proved[axiom] = self._test_unproved(axiom)
        except FlawError as flaw:
            raise FlawError(f"{axiom}: {flaw}") from None
        return proved

    def _check(self, axiom: str) -> bool:
        claim, family, pot = self._claims[axiom], axiom[:-2], self._pots[axiom]
        status = field(claim, "status", str)
        if status == "violated":
            only_keys(claim, "status", "witness")
            witness = field(claim, "witness", dict)
            self._witnesses[axiom] = check_witness(self._ledger, self._funded, axiom, witness)
            return True
        demand(status in ("satisfied", "unknown"), f"the status {quote(status)} is unknown")
        demand("witness" not in claim, f"it is said to be {status}, yet has a witness against it")
        if status == "unknown":
            only_keys(claim, "status")
            return False
        only_keys(claim, "status", "proof")
        proof = field(claim, "proof", dict)
        method = method_of(proof, _PROOFS)
        if method == "recount":
            demand(family in recount.FAMILIES, "a recount cannot prove this axiom")
            recount.recount(self._ledger, self._funded, family, pot)
        elif method == "cases":
            demand(family not in recount.FAMILIES, "a case tree cannot prove this axiom")
            trees = CaseTrees(self._ledger, self._funded, family == "strong-bpjr", pot)
            trees.check(field(proof, "cases", list))
        # The claim at the end of a chain of implications is checked in its own turn.
        return self._foundation(axiom) != "solver"

    def _foundation(self, axiom: str) -> str:
        """The kind of proof at the end of a chain of implications."""
        for _ in AXIOMS:
            proof = field(self._claims[axiom], "proof", dict)
            if (method := method_of(proof, _PROOFS)) != "implication":
                return method
            stronger = field(proof, "from", str)
            satisfied = stronger in self._claims and field(self._claims[stronger], "status", str)
            demand(satisfied == "satisfied", f"it rests on {quote(stronger)}, which is not proved")
            demand(self._implies(stronger, axiom), f"{axiom} does not follow from {stronger}")
            axiom = stronger
        raise FlawError("axioms rest on each other in a circle")

    def _implies(self, stronger: str, weaker: str) -> bool:
        return weaker[:-2] in _IMPLIED[stronger[:-2]] and self._pots[stronger] >= self._pots[weaker]

    def _test_unproved(self, axiom: str) -> bool:
        """Refute a "satisfied" that has no proof where that is cheap, or prove it by a recount."""
        family, pot = axiom[:-2], self._pots[axiom]
        for other, group in self._witnesses.items():
            refutes = self._implies(axiom, other) or violates(self._ledger, family, group, pot)
            demand(not refutes, f"it is said to be satisfied, yet {other}'s witness refutes it")
        for weaker in _IMPLIED[family]:
            if weaker in recount.FAMILIES:
                recount.recount(self._ledger, self._funded, weaker, pot)
        return family in recount.FAMILIES
