"""What the CP-SAT models of agreeing groups share: a group, and a bundle that it approves."""

import numpy as np

from pbexact.checking.budget import Claim, Pot
from pbexact.checking.reduction import Kernel
from pbexact.model.effort import Effort
from pbexact.solver.cpsat import Model
from pbexact.solver.formula import Literal, Solution, Sum, Terms, chosen_in, negated


def share_covers(model: Model, pot: Pot, size: Terms, cost: Terms, plus: int = 0) -> None:
    """size * pot / voters >= cost + plus, multiplied out."""
    share = [(pot.grains * count, literal) for count, literal in size]
    price = [(pot.per_voters * amount, literal) for amount, literal in cost]
    model.at_least([*share, *negated(price)], pot.per_voters * plus)


class GroupModel:
    def __init__(self, kernel: Kernel, effort: Effort) -> None:
        self.model = model = Model(effort)
        self.kernel, self.unit, self.pot = kernel, kernel.tally.unit, kernel.reduction.pot
        self.in_bundle = {p: model.boolean() for p in (kernel.anchor, *kernel.candidates)}
        self._in_group = np.array([model.boolean() for _ in kernel.ballots])
        self._approves = kernel.approvers()

        model.any_of([self.in_bundle[kernel.anchor]])
        for project in kernel.candidates:  # Those who do not approve the bundle are left out.
            left_out = ~self._in_group[~self._approves[project]]
            model.implies(self.in_bundle[project], left_out.tolist())

        self.size = list(zip(kernel.weights.tolist(), self._in_group.tolist(), strict=True))
        self.bundle_cost = [(kernel.tally.costs[p], lit) for p, lit in self.in_bundle.items()]
        self.bundle_worth = self._worth_of(self.in_bundle)
        self.receipts: Sum = []  # By which the group is judged.

    def _worth_of(self, chosen: dict[int, Literal]) -> Sum:
        worth = self.kernel.reduction.receipts.worth
        return [(worth[project], literal) for project, literal in chosen.items()]

    def share_is_at_least(self, grains: int) -> None:
        self.model.at_least(self.size, self.pot.size_for(grains))

    def share_covers(self, cost: Terms, plus: int = 0) -> None:
        share_covers(self.model, self.pot, self.size, cost, plus)

    def falls_short_of_bundle(self) -> None:
        """By anything or, under an "up to" axiom, by the anchor's cost."""
        gap = [*self.bundle_worth, *negated(self.receipts)]
        self.model.at_least(gap, self.kernel.discount + 1)

    def claim(self, solution: Solution) -> Claim:
        return Claim(chosen_in(solution, self.in_bundle))
