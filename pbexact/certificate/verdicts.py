"""Checking what a certificate says of each axiom, for one budget."""

from typing import Any

from pbexact.certificate import rules
from pbexact.certificate.cases import CaseTrees
from pbexact.certificate.document import FlawError, demand, field, method_of, only_keys
from pbexact.certificate.ledger import Group, Ledger
from pbexact.certificate.pareto import LossTree
from pbexact.certificate.rivals import PriceTrees
from pbexact.certificate.standards import FAMILIES, STANDARDS, implied
from pbexact.certificate.violations import check_witness, violates
from pbexact.model.errors import quote

_PROOFS = {
    "recount": (),
    "cases": ("cases",),
    "prices": ("ranges",),
    "losses": ("tree",),
    "implication": ("from",),
    "solver": (),
}


class VerdictCheck:
    def __init__(self, ledger: Ledger, funded: frozenset[int], claims: dict[str, Any]) -> None:
        self._ledger, self._funded, self._claims = ledger, funded, claims
        spent = ledger.cost(funded)
        self._pots = {axiom: ledger.pot(STANDARDS[axiom], spent) for axiom in claims}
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
        claim, standard, pot = self._claims[axiom], STANDARDS[axiom], self._pots[axiom]
        status = field(claim, "status", str)
        if status == "violated":
            only_keys(claim, "status", "witness")
            witness = field(claim, "witness", dict)
            self._witnesses[axiom] = check_witness(self._ledger, standard, self._funded, witness)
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
            demand(standard.proof == method, "a recount cannot prove this axiom")
            rules.recount(self._ledger, standard, self._funded, pot)
        elif method == "cases":
            demand(standard.proof == method, "a case tree cannot prove this axiom")
            trees = CaseTrees(self._ledger, standard, self._funded, pot)
            trees.check(field(proof, "cases", list))
        elif method == "prices":
            demand(standard.proof == method, "a price tree cannot prove this axiom")
            PriceTrees(self._ledger, standard, self._funded).check(field(proof, "ranges", list))
        elif method == "losses":
            demand(standard.proof == method, "a loss tree cannot prove this axiom")
            tree = LossTree(self._ledger, standard, self._funded)
            demand(all(tree.leaves(field(proof, "tree", list))), "a leaf does not close")
        # The claim at the end of a chain of implications is checked in its own turn.
        return self._foundation(axiom) != "solver"

    def _foundation(self, axiom: str) -> str:
        """The kind of proof at the end of a chain of implications."""
        for _ in STANDARDS:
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
        follows = STANDARDS[weaker].family in implied(STANDARDS[stronger].family)
        return follows and self._pots[stronger] >= self._pots[weaker]

    def _test_unproved(self, axiom: str) -> bool:
        """Refute a "satisfied" that has no proof where that is cheap, or prove it by a recount."""
        ledger, standard, pot = self._ledger, STANDARDS[axiom], self._pots[axiom]
        for other, group in self._witnesses.items():
            refutes = self._implies(axiom, other) or violates(ledger, standard, self._funded, group)
            demand(not refutes, f"it is said to be satisfied, yet {other}'s witness refutes it")
        for weaker in map(FAMILIES.__getitem__, implied(standard.family)):
            if weaker.proof == "recount":
                rules.recount(ledger, weaker, self._funded, pot)
        return standard.proof == "recount"
