"""The claims in a proof that no budget exists. Each binds every budget that meets its axiom."""

from collections.abc import Callable, Iterable, Set
from typing import NamedTuple

from pbexact.certificate import together
from pbexact.certificate.ballot_sets import BallotSets
from pbexact.certificate.document import FlawError, amount, field, insist, only_keys, positions
from pbexact.certificate.hashed import Ballot
from pbexact.certificate.ledger import Ledger
from pbexact.certificate.standards import STANDARDS, Standard


class StatedClaim(NamedTuple):
    """The voters who get less than their bar, apart from `received`, lack the share `price`."""

    standard: Standard
    bundle: frozenset[int]
    received: frozenset[int]
    under: int
    price: int

    def binds(self, ledger: Ledger, funded: Set[int], is_possible: Callable[[int], bool]) -> bool:
        """Whether it applies to every budget of the funded projects and some possible ones."""
        if self.standard.judged != "members":
            return True
        if self.standard.family == "ejr+":
            return not any(map(is_possible, self.bundle))
        has = is_possible if self.standard.up_to == "cheapest" else funded.__contains__
        had = frozenset(filter(has, self.bundle))
        return self.under <= ledger.value(self.standard, self.bundle, had)

    def bar(self, ledger: Ledger, ballot: Ballot) -> int:
        """It is 0 for the ballots that the claim is not about."""
        if self.standard.needs_agreement:
            return self.under * self.bundle.issubset(ballot)
        would_get = ledger.sat(self.standard, self.bundle.intersection(ballot))
        return self.under * (would_get >= self.under) if self.standard.one_bar else would_get

    def ballots(self, ledger: Ledger) -> Iterable[tuple[Ballot, int]]:
        """These include all that it is about."""
        if not self.standard.needs_agreement:
            return ledger.ballots.items()
        return min((ledger.approvers[project] for project in self.bundle), key=len)

    def serving(self, ledger: Ledger) -> frozenset[int]:
        """The projects that could serve any of its voters."""
        return frozenset().union(*(ballot for ballot, _ in self.ballots(ledger))) - self.received

    def left_out(self, ledger: Ledger, serving: frozenset[int]) -> int:
        """How many voters stay under their bar with these projects."""
        return sum(
            count
            for ballot, count in self.ballots(ledger)
            if ledger.sat(self.standard, serving.intersection(ballot)) < self.bar(ledger, ballot)
        )


class StatedSwap(NamedTuple):
    """Voters prefer `added` to `dropped`, so too little money must be left to swap them."""

    standard: Standard
    added: frozenset[int]
    dropped: frozenset[int]

    def binds(self, ledger: Ledger, funded: Set[int], is_possible: Callable[[int], bool]) -> bool:
        return self.dropped <= funded and not any(map(is_possible, self.added))


def read_claim(ledger: Ledger, axioms: list[str], claim: object) -> StatedClaim | StatedSwap:
    """A swap holds only once `check_swaps` has passed it."""
    ledger.check_time()
    axiom = field(claim, "axiom", str)
    insist(axiom in axioms, "a claim is under an axiom that is not demanded")
    standard = STANDARDS[axiom]
    bundle = ledger.priced(positions(claim, "projects", ledger.project_at))
    if standard.judged == "everyone":
        return _read_swap(ledger, standard, bundle, claim)
    if standard.judged == "together":
        only_keys(claim, "axiom", "projects", "received")
        received = ledger.priced(positions(claim, "received", ledger.project_at))
        if (price := together.price(ledger, standard, bundle, received)) is None:
            raise FlawError("a claim does not follow from its axiom")
        return StatedClaim(standard, bundle, received, 1, price)
    is_plus = standard.family == "ejr+"
    insist(len(bundle) == 1 if is_plus else bundle, "a claim does not follow from its axiom")
    if standard.judged == "rivals" and not standard.one_bar:
        only_keys(claim, "axiom", "projects")
        return StatedClaim(standard, bundle, frozenset(), 0, ledger.cost(bundle))
    only_keys(claim, "axiom", "projects", "under")
    under = amount(claim, "under") / ledger.scale(standard)
    insist(under.denominator == 1 and under > 0, "a claim's 'under' is not a whole number of steps")
    price = ledger.cost(bundle) + (int(under) - 1) * is_plus
    return StatedClaim(standard, bundle, frozenset(), int(under), price)


def _read_swap(
    ledger: Ledger, standard: Standard, added: frozenset[int], claim: object
) -> StatedSwap:
    only_keys(claim, "axiom", "projects", "instead_of")
    dropped = ledger.priced(positions(claim, "instead_of", ledger.project_at))
    insist(added.isdisjoint(dropped), "a claim does not follow from its axiom")
    return StatedSwap(standard, added, dropped)


def check_swaps(ledger: Ledger, swaps: Set[StatedSwap]) -> None:
    """Each must give some voter more, and no voter less."""
    if not swaps:
        return
    named = frozenset().union(*(swap.added | swap.dropped for swap in swaps))
    kinds = {tuple(filter(named.__contains__, ballot)) for ballot in ledger.ballots}
    ballots = BallotSets([(kind, 1) for kind in kinds])
    for swap in swaps:
        ledger.check_time()
        worth = ledger.worth(swap.standard)
        gains = {p: worth[p] for p in swap.added} | {p: -worth[p] for p in swap.dropped}
        losses = {project: -gain for project, gain in gains.items()}
        is_better = ballots.gaining(gains) and not ballots.gaining(losses)
        insist(is_better, "a claim does not follow from its axiom")
