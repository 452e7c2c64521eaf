"""Each axiom as a CP-SAT model whose solutions are its violating groups.

These are the reference formulation. In a `MemberModel`, what the group receives is what its
best-off member does.
"""

from itertools import pairwise

from pbexact.checking.group_model import GroupModel
from pbexact.checking.reduction import Kernel
from pbexact.model.effort import Effort


class MemberModel(GroupModel):
    def __init__(self, kernel: Kernel, effort: Effort) -> None:
        super().__init__(kernel, effort)
        amounts = sorted({0, *kernel.own})
        someone_gets = {amount: self.model.boolean() for amount in amounts}  # Or more.
        for own, is_member in zip(kernel.own, self._in_group.tolist(), strict=True):
            self.model.implies(is_member, [someone_gets[own]])
        for less, more in pairwise(amounts):
            self.model.implies(someone_gets[more], [someone_gets[less]])
            self.receipts.append((more - less, someone_gets[more]))


def ejr(group: MemberModel) -> None:
    """The share pays for the bundle, and even the best-off member falls short of it."""
    group.share_covers(group.bundle_cost)
    group.falls_short_of_bundle()


def ejr_plus(group: MemberModel) -> None:
    """The share pays for what the best-off member gets and for the anchor, the whole bundle."""
    anchor_cost = group.kernel.tally.costs[group.kernel.anchor]
    group.model.at_most(group.bundle_cost, anchor_cost)
    group.share_covers(group.receipts, plus=anchor_cost)
