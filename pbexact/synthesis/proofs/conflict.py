"""Claims that leave no budget, or no better one, and making them few."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from pbexact.election.election import Cap, caps_of
from pbexact.election.naming import money
from pbexact.election.room import THE_LIMIT, Room
from pbexact.runtime.effort import Effort, announce
from pbexact.runtime.errors import OutOfTimeError
from pbexact.synthesis.claims.binding import BindingClaim, stated
from pbexact.synthesis.claims.reasons import tell_claim
from pbexact.synthesis.proposing.knowledge import Knowledge
from pbexact.synthesis.proposing.rows import Source, source_of_limit
from pbexact.synthesis.proposing.sum_search import SumSearch
from pbexact.synthesis.request import Budget, Request
from pbexact.words.text import harmless

# Shortening gets this part of the work that the answer took, and a moment besides.
_PART_OF_THE_WORK = 0.2
_MOMENT = 1_000


@dataclass(frozen=True)
class Conflict:
    request: Request
    forced: list[BindingClaim]  # Met only by funding their project.
    others: list[BindingClaim]
    caps: Sequence[int]  # As `Limits` numbers them.
    work: int = 0  # What finding it took, in the cases of a search.
    needs_room: bool = True  # Whether it may turn on what a budget has no room for.

    @classmethod
    def of(cls, known: Knowledge) -> "Conflict":
        request, tally, limits = known.request, known.request.tally, known.request.limits
        if not (broken := Room(tally, known.certain).broken()):
            conflict = cls(request, known.forced, known.claims, limits.caps, known.work)
            return conflict if known.enough is None else conflict.keeping(known.enough)
        # If the limit itself is broken, no cap is to blame.
        limit, room, forced = broken[0], Room(tally, request.required), []
        for claim in sorted(known.forced, key=lambda claim: -tally.cost(claim.bundle)):
            if room.left[limit] >= 0 and limit in limits.on[claim.bundle[0]]:
                forced.append(claim)
                room.take(claim.bundle[0])
        return cls(request, forced, [], [limit] * (limit != THE_LIMIT), needs_room=False)

    @property
    def claims(self) -> list[BindingClaim]:
        return [*self.forced, *self.others]

    @property
    def certain(self) -> Budget:
        return self.request.required | {claim.bundle[0] for claim in self.forced}

    def keeping(self, used: Collection[Source]) -> "Conflict":
        """With what a refutation has used."""
        others = [claim for claim in self.others if claim in used]
        fills = any(isinstance(source, str) and source.startswith("exhaustive:") for source in used)
        return replace(
            self,
            others=others,
            caps=[cap for cap in self.caps if source_of_limit(cap) in used],
            needs_room=fills or any(claim.is_swap for claim in others),
        )

    def searched(
        self, effort: Effort, to_beat: int | None = None, proving: bool = False
    ) -> SumSearch:
        search = SumSearch(self.request, self.certain, self.caps, effort, proving)
        search.learn(self.others, to_beat)
        return search

    def rests_on(self) -> list[Cap]:
        """What a budget has room for, and so what it must spend, may depend on any cap."""
        caps = caps_of(self.request.tally.election)
        if not (self.needs_room or any(not claim.axiom.of_limit for claim in self.forced)):
            caps = tuple(caps[limit - 1] for limit in self.caps)
        return sorted(caps, key=lambda cap: cap.name)

    def cap_reasons(self) -> list[str]:
        election = self.request.tally.election
        return [
            f"At most {money(election, cap.limit)} may go to {harmless(cap.name)}."
            for cap in self.rests_on()
        ]

    def reasons(self) -> list[str]:
        tally, forced = self.request.tally, set(self.forced)
        return [tell_claim(tally, claim, claim in forced) for claim in self.claims]

    def stated(self) -> list[dict[str, Any]]:
        return [stated(self.request.tally, claim) for claim in self.claims]


def shortened(conflict: Conflict, effort: Effort) -> Conflict:
    """Leave out each cap and claim without which there is still no budget, while the work lasts."""
    tally = conflict.request.tally
    if Room(tally, conflict.certain).broken():
        return conflict
    announce("Looking for the few groups whose claims clash")
    work = _MOMENT * (1 + len(conflict.caps)) + int(_PART_OF_THE_WORK * conflict.work)
    cheapest_first = sorted(conflict.forced, key=lambda claim: tally.cost(claim.bundle))
    # Leaving nothing out shows what a refutation uses, where CP-SAT found it.
    parts = [
        *[None] * bool(conflict.caps),
        *conflict.caps,
        *reversed(conflict.others),
        *cheapest_first,
    ]
    with suppress(OutOfTimeError):
        for part in parts:
            if work <= 0:
                break
            if part not in (None, *conflict.caps, *conflict.claims):
                continue
            rest = replace(
                conflict,
                forced=[claim for claim in conflict.forced if claim != part],
                others=[claim for claim in conflict.others if claim != part],
                caps=[cap for cap in conflict.caps if cap != part],
            )
            (search := rest.searched(effort)).run_until(work)
            work -= search.work
            if search.is_refuted:
                conflict = rest.keeping(search.used)
    return conflict
