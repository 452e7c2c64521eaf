"""Why no budget exists: a few demands that cannot all be met, in words and as a proof."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import filterfalse
from typing import Any

from pbexact.certificate.read_with import binding
from pbexact.certificate.verifier import verify
from pbexact.model.effort import Effort, announce
from pbexact.model.election import ids_at
from pbexact.model.errors import InternalError, OutOfTimeError
from pbexact.model.money import exact
from pbexact.synthesis.case_tree import case_tree
from pbexact.synthesis.loop import Loop
from pbexact.synthesis.master import Master
from pbexact.synthesis.request import Request
from pbexact.synthesis.stakes import Demand
from pbexact.synthesis.stating import stated, tell_demand

_FIRST_WORK = 1.0
_WORK_PER_REMOVAL = 0.03
_MOST_REMOVALS = 60


@dataclass(frozen=True)
class Conflict:
    request: Request
    forced: list[Demand]  # Met only by funding their project.
    others: list[Demand]

    @classmethod
    def of(cls, loop: Loop) -> "Conflict":
        """The conflict that ended the loop, made as small as a little work can make it."""
        request, tally = loop.request, loop.request.tally
        if tally.cost(loop.certain) > request.limit:
            forced: list[Demand] = []
            left = request.limit - tally.cost(request.required)
            for demand in sorted(loop.forced, key=lambda demand: -tally.cost(demand.claim.bundle)):
                if left >= 0:
                    forced.append(demand)
                    left -= tally.cost(demand.claim.bundle)
            return cls(request, forced, [])
        announce("Looking for the few groups whose claims clash")
        needed = _needed(loop)
        is_forced = set(loop.forced).__contains__
        return cls(request, [*filter(is_forced, needed)], [*filterfalse(is_forced, needed)])

    @property
    def demands(self) -> list[Demand]:
        return [*self.forced, *self.others]

    @cached_property
    def _is_forced(self) -> frozenset[Demand]:
        return frozenset(self.forced)

    def reasons(self) -> list[str]:
        tally = self.request.tally
        return [tell_demand(tally, demand, demand in self._is_forced) for demand in self.demands]

    def claims(self) -> list[dict[str, Any]]:
        return [stated(self.request.tally, demand) for demand in self.demands]

    def certificate(self, effort: Effort) -> dict[str, Any]:
        request, election = self.request, self.request.tally.election
        names = [axiom.name for axiom in request.axioms]
        conflict: dict[str, Any] = {
            "exhaustive": request.exhaustive,
            "require": list(ids_at(election, sorted(request.required))),
            "forbid": list(ids_at(election, sorted(request.forbidden))),
            "claims": self.claims(),
            "proof": {"by": "solver"},
        }
        announce("Proving that the claims clash")
        with suppress(OutOfTimeError):
            if tree := case_tree(request, self.forced, self.others, effort):
                conflict["proof"] = {"by": "cases", "tree": tree}
        certificate = {
            **binding(election, names),
            "funded": None,
            "limit": exact(election.limit),
            "axioms": {name: {"status": "demanded"} for name in names},
            "conflict": conflict,
        }
        if (result := verify(election, certificate)).status == "invalid":
            raise InternalError(f"a proof that no budget exists was wrong: {result.reason}")
        return certificate


def _needed(loop: Loop) -> list[Demand]:
    """Build the model again with a switch on each demand, and switch off all that can be."""
    needed = list(dict.fromkeys([*loop.forced, *(cut.demand for cut in loop.cuts)]))
    with suppress(OutOfTimeError):
        master = Master(loop.request, loop.forced, loop.effort, guarded=True)
        for cut in loop.cuts:
            master.add(cut)

        def core_of(demands: list[Demand], work: float) -> list[Demand] | None:
            answer = master.model.solve(work=work, assumptions=[master.guards[d] for d in demands])
            core = set(answer.core)
            return [d for d in demands if master.guards[d] in core] if answer.infeasible else None

        # Without a core every demand stays, since the overlap caps also use those with no switch.
        if (core := core_of(list(master.guards), _FIRST_WORK)) is None:
            return needed
        needed = core
        for demand in core[::-1][:_MOST_REMOVALS]:
            rest = [other for other in needed if other != demand]
            if demand in needed and (smaller := core_of(rest, _WORK_PER_REMOVAL)) is not None:
                needed = smaller
    return needed
