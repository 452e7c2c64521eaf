"""Each axiom as a model whose solutions are its violating groups.

These are the reference formulation. In a `MemberModel`, what the group receives is what its
best-off member does.
"""

from pbexact.checking.group_model import GroupModel, greatest
from pbexact.checking.reduction import Arena
from pbexact.solver.formula import Formula


class MemberModel(GroupModel):
    def __init__(self, arena: Arena, model: Formula) -> None:
        super().__init__(arena, model)
        own = list(zip(arena.own, self._in_group.tolist(), strict=True))
        self.receipts = greatest(model, own, "a member may get")


def ejr(group: MemberModel) -> None:
    """The share pays for the bundle, and even the best-off member falls short of it."""
    group.share_covers(group.bundle_cost)
    group.falls_short_of_bundle()


def ejr_plus(group: MemberModel) -> None:
    """The share pays for what the best-off member gets and for the bundle, one unfunded project."""
    group.wants_something_unfunded()
    group.model.at_most([(1, literal) for literal in group.in_bundle.values()], 1)
    group.share_covers([*group.receipts, *group.bundle_cost])
