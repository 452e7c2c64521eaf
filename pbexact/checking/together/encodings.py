"""Each axiom as a model whose solutions are its violating groups.

These are the reference formulation. A `TogetherModel` has a group, a bundle that all of it
approves, and the funded projects that it receives. Each function then adds the conditions of one
family. The -l and -w variants differ only in the pot.
"""

from pbexact.checking.budget import Claim
from pbexact.checking.group_model import GroupModel
from pbexact.checking.reduction import Arena
from pbexact.solver.formula import Formula, Solution, chosen_in


class TogetherModel(GroupModel):
    def __init__(self, arena: Arena, model: Formula) -> None:
        super().__init__(arena, model)
        self.is_received = {
            p: model.boolean("the group may receive {}", project=p) for p in arena.funded
        }
        for project, is_received in self.is_received.items():
            # Those who approve what the group does not receive are left out.
            model.implies(~is_received, (~self._in_group[self._approves[project]]).tolist())
        self.receipts = self._worth_of(self.is_received)

    def claim(self, solution: Solution) -> Claim:
        received = frozenset(chosen_in(solution, self.is_received))
        return Claim(chosen_in(solution, self.in_bundle), received)


def strong_bjr(group: TogetherModel) -> None:
    """The group has a unit's share and receives nothing. It agrees on the bundle."""
    group.wants_something_unfunded()
    group.share_covers([], plus=group.unit)
    group.model.at_most(group.receipts, 0)


def bjr(group: TogetherModel) -> None:
    """As Strong-BJR, with one of the cheapest projects as the bundle."""
    strong_bjr(group)
    group.model.at_most(group.bundle_cost, group.unit)


def jr(group: TogetherModel) -> None:
    """The share pays for the bundle, and the group receives nothing."""
    group.wants_something_unfunded()
    group.share_covers(group.bundle_cost)
    group.model.at_most(group.receipts, 0)


def strong_bpjr(group: TogetherModel) -> None:
    """The share and the bundle's cost both reach the unit, and pass what is received by a grain."""
    group.share_covers([], plus=group.unit)
    group.share_covers(group.receipts, plus=1)
    group.falls_short_of_bundle()


def pjr(group: TogetherModel) -> None:
    """The share pays for the bundle, which is worth more than what is received."""
    group.falls_short_of_bundle()
    group.share_covers(group.bundle_cost)


def local_bpjr(group: TogetherModel) -> None:
    """The share pays for a bundle that holds something unfunded and all that is received."""
    group.wants_something_unfunded()
    for project, is_received in group.is_received.items():
        in_bundle = [group.in_bundle[project]] if project in group.in_bundle else []
        group.model.any_of([~is_received, *in_bundle])
    group.share_covers(group.bundle_cost)
