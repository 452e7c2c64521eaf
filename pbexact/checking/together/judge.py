"""Judging a group by all that any of its members receives."""

from collections.abc import Iterator
from functools import cached_property

from pbexact.axioms.names import Axiom
from pbexact.checking.anchored import ANCHORS_TRIED, AnchoredJudge
from pbexact.checking.budget import CheckedBudget, Claim
from pbexact.checking.judge import Shortfall
from pbexact.checking.reduction import Arena, Kernel
from pbexact.checking.together.definitions import DEFINITIONS
from pbexact.checking.together.encodings import TogetherModel
from pbexact.checking.together.growth import grown
from pbexact.checking.together.search import TogetherSearch
from pbexact.runtime.effort import Effort
from pbexact.solver.formula import Formula


class TogetherJudge(AnchoredJudge):
    def __init__(self, checked: CheckedBudget, axiom: Axiom, effort: Effort) -> None:
        super().__init__(checked, axiom, effort)
        self._definition = DEFINITIONS[axiom.family]
        self.is_counted = self._definition.count is not None

    def _search(self, kernel: Kernel, proving: bool) -> TogetherSearch:
        return TogetherSearch(kernel, proving)

    def _encode(self, arena: Arena, model: Formula) -> TogetherModel:
        group = TogetherModel(arena, model)
        self._definition.encode(group)
        return group

    @cached_property
    def _counted(self) -> list[Claim]:
        count = self._definition.count
        found = count(self.reduction, self.effort) if count else ()
        return [claim for _, claim in sorted(found, key=lambda sized: -sized[0])]

    def evident(self) -> Iterator[Claim]:
        return iter(self._counted)

    def worth_telling(self, claim: Claim) -> Claim:
        """The largest of this violation, grown, and those grown around the likeliest anchors."""
        if self.is_counted:
            return self._counted[0]
        size, best = grown(self.reduction, self._definition, claim, self.effort) or (0, claim)
        for survivors in self.anchors[:ANCHORS_TRIED]:
            if survivors.size <= size or self.effort.is_spent:
                break
            start = Claim((survivors.anchor,))
            other = grown(self.reduction, self._definition, start, self.effort)
            if other and other[0] > size:
                size, best = other
        return best

    def binding(self, claim: Claim) -> Iterator[Claim]:
        """The more a claim lets its group receive, the more budgets it rules out."""
        # Under a Strong axiom growing also raises the price, so the first claim adds something.
        if self.is_counted or self.axiom.family.strong:
            yield claim
        if not self.is_counted:
            anchor = next(p for p in claim.bundle if p not in self.checked.funded)
            for start in dict.fromkeys([claim, Claim((anchor,))]):
                if found := grown(self.reduction, self._definition, start, self.effort):
                    yield found[1]

    def size_and_price(self, claim: Claim) -> tuple[int, int]:
        ballots = self.checked.group(claim)
        price = self._definition.price(self.tally, Claim(claim.bundle, self.checked.got(ballots)))
        return self.tally.size(ballots), price

    def shortfall(self, claim: Claim) -> Shortfall:
        tally, ballots = self.tally, self.checked.group(claim)
        receipts, level = self.reduction.receipts, self.pot.level(tally.size(ballots))
        deserves = self._definition.deserves(self.reduction, claim, level)
        receives = receipts.sat(self.checked.got(ballots))
        return Shortfall(ballots, deserves * receipts.scale, receives * receipts.scale)
