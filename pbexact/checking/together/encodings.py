"""Each axiom as a CP-SAT model whose solutions are its violating groups.

These are the reference formulation. A `GroupModel` says what every axiom shares: a group, a bundle
that all of it approves, and the funded projects that it receives. Each function then adds the
conditions of one family. The -l and -w variants differ only in the pot.
"""

import numpy as np

from pbexact.checking.budget import Claim
from pbexact.checking.reduction import Kernel
from pbexact.model.effort import Effort
from pbexact.solver.cpsat import Literal, Model, Solution, Terms, holds, negated


class GroupModel:
    def __init__(self, kernel: Kernel, effort: Effort) -> None:
        self.model = model = Model(effort)
        self.costs, self.unit, self.pot = (
            kernel.tally.costs,
            kernel.tally.unit,
            kernel.reduction.pot,
        )
        self.in_bundle = {p: model.boolean() for p in (kernel.anchor, *kernel.candidates)}
        self.is_received = {project: model.boolean() for project in kernel.funded}
        in_group = np.array([model.boolean() for _ in kernel.ballots])

        model.any_of([self.in_bundle[kernel.anchor]])
        approves = kernel.approvers()
        for project in kernel.candidates:  # Those who do not approve the bundle are left out.
            model.implies(self.in_bundle[project], (~in_group[~approves[project]]).tolist())
        for project in kernel.funded:  # So are those who approve what the group does not receive.
            model.implies(~self.is_received[project], (~in_group[approves[project]]).tolist())

        self.size = list(zip(kernel.weights.tolist(), in_group.tolist(), strict=True))
        self.bundle_cost = self._cost_of(self.in_bundle)
        self.received_cost = self._cost_of(self.is_received)

    def _cost_of(self, chosen: dict[int, Literal]) -> list[tuple[int, Literal]]:
        return [(self.costs[project], literal) for project, literal in chosen.items()]

    def share_is_at_least(self, grains: int) -> None:
        self.model.at_least(self.size, self.pot.size_for(grains))

    def share_covers(self, cost: Terms, plus: int = 0) -> None:
        """size * pot / voters >= cost + plus, multiplied out."""
        share = [(self.pot.grains * count, literal) for count, literal in self.size]
        price = [(self.pot.per_voters * amount, literal) for amount, literal in cost]
        self.model.at_least([*share, *negated(price)], self.pot.per_voters * plus)

    def receives_less_than(self, cost: Terms) -> None:
        self.model.at_least([*cost, *negated(self.received_cost)], 1)

    def claim(self, solution: Solution) -> Claim:
        bundle, received = (
            [project for project, literal in chosen.items() if holds(solution, literal)]
            for chosen in (self.in_bundle, self.is_received)
        )
        return Claim(tuple(bundle), frozenset(received))


def strong_bjr(group: GroupModel) -> None:
    """The group has a unit's share and receives nothing. It agrees on the anchor, at least."""
    group.share_is_at_least(group.unit)
    group.model.at_most(group.received_cost, 0)


def bjr(group: GroupModel) -> None:
    """As Strong-BJR, with one of the cheapest projects in the bundle."""
    strong_bjr(group)
    group.model.any_of(lit for cost, lit in group.bundle_cost if cost == group.unit)


def strong_bpjr(group: GroupModel) -> None:
    """The share and the bundle's cost both reach the unit, and pass what is received by a grain."""
    group.share_is_at_least(group.unit)
    group.share_covers(group.received_cost, plus=1)
    group.receives_less_than(group.bundle_cost)


def bpjr(group: GroupModel) -> None:
    """The share pays for the bundle, which costs more than what is received."""
    group.receives_less_than(group.bundle_cost)
    group.share_covers(group.bundle_cost)


def local_bpjr(group: GroupModel) -> None:
    """The share pays for a bundle that holds the anchor and all that is received."""
    for project, is_received in group.is_received.items():
        in_bundle = [group.in_bundle[project]] if project in group.in_bundle else []
        group.model.any_of([~is_received, *in_bundle])
    group.share_covers(group.bundle_cost)
