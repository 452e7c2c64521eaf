"""Claims that leave no budget, or no better one, and making them few."""

from collections.abc import Container
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from pbexact.runtime.effort import Effort, announce
from pbexact.runtime.errors import OutOfTimeError
from pbexact.synthesis.claims.binding import BindingClaim, stated
from pbexact.synthesis.claims.reasons import tell_claim
from pbexact.synthesis.proposing.knowledge import Knowledge
from pbexact.synthesis.proposing.sum_search import SumSearch
from pbexact.synthesis.request import Budget, Request

# Shortening gets this part of the work that the answer took, and a moment besides.
_PART_OF_THE_WORK = 0.2
_MOMENT = 1_000


@dataclass(frozen=True)
class Conflict:
    request: Request
    forced: list[BindingClaim]  # Met only by funding their project.
    others: list[BindingClaim]
    work: int = 0  # What finding it took, in the cases of a search.

    @classmethod
    def of(cls, known: Knowledge) -> "Conflict":
        request, tally = known.request, known.request.tally
        if tally.cost(known.certain) <= request.limit:
            return cls(request, known.forced, known.claims, known.work)
        forced: list[BindingClaim] = []
        left = request.limit - tally.cost(request.required)
        for claim in sorted(known.forced, key=lambda claim: -tally.cost(claim.bundle)):
            if left >= 0:
                forced.append(claim)
                left -= tally.cost(claim.bundle)
        return cls(request, forced, [])

    @property
    def claims(self) -> list[BindingClaim]:
        return [*self.forced, *self.others]

    @property
    def certain(self) -> Budget:
        return self.request.required | {claim.bundle[0] for claim in self.forced}

    def keeping(self, others: Container[BindingClaim]) -> "Conflict":
        return replace(self, others=[claim for claim in self.others if claim in others])

    def reasons(self) -> list[str]:
        tally, forced = self.request.tally, set(self.forced)
        return [tell_claim(tally, claim, claim in forced) for claim in self.claims]

    def stated(self) -> list[dict[str, Any]]:
        return [stated(self.request.tally, claim) for claim in self.claims]


def shortened(conflict: Conflict, effort: Effort) -> Conflict:
    """Leave out each claim without which there is still no budget, while the work lasts."""
    request, tally = conflict.request, conflict.request.tally
    if tally.cost(conflict.certain) > request.limit:
        return conflict
    announce("Looking for the few groups whose claims clash")
    work = _MOMENT + int(_PART_OF_THE_WORK * conflict.work)
    cheapest_first = sorted(conflict.forced, key=lambda claim: tally.cost(claim.bundle))
    with suppress(OutOfTimeError):
        for claim in [*reversed(conflict.others), *cheapest_first]:
            if work <= 0:
                break
            if claim not in conflict.claims:
                continue
            rest = replace(
                conflict,
                forced=[other for other in conflict.forced if other != claim],
                others=[other for other in conflict.others if other != claim],
            )
            search = SumSearch(request, rest.certain, effort)
            search.learn(rest.others)
            search.run_until(work)
            work -= search.work
            if search.is_refuted:
                conflict = rest.keeping(search.used)
    return conflict
