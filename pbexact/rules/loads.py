"""The least possible largest load of a set of projects, in grains per voter.

It is the greatest ratio, over subsets, of cost to the number of voters who approve any of the
subset. So every subset gives a lower bound, and a minimum cut finds a better one if there is any.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np

from pbexact.election.election import Election, positions_of
from pbexact.election.tally import Array, Partition, Tally, totals
from pbexact.rules.flow import max_flow
from pbexact.runtime.work import count_steps


class Network:
    """The funded projects and their approvers, with ballots merged where these look the same."""

    def __init__(self, tally: Tally, funded: Iterable[int], partition: Partition) -> None:
        self.tally, self.funded = tally, list(funded)
        example = np.full(partition.count, -1)
        example[partition.labels] = np.arange(len(partition.labels))
        self.kind = (np.cumsum(example >= 0) - 1)[partition.labels]
        examples = example[example >= 0]
        self.weights = totals(self.kind, tally.weights, len(examples))
        self.kinds, self.projects = tally.approvals(examples, tally.flags(self.funded))

    def weights_without(self, project: int) -> Array:
        """Each kind's head count, less those who approve `project`."""
        ballots = self.tally.approvers[project]
        approving = totals(self.kind[ballots], self.tally.weights[ballots], len(self.weights))
        return np.subtract(self.weights, approving)

    def ratio(self, subset: Sequence[int], newcomer: int) -> Fraction:
        """The load bound from some funded projects together with the newcomer."""
        reached = np.zeros(len(self.weights), bool)
        reached[self.kinds[self.tally.flags(subset)[self.projects]]] = True
        voters = self.tally.votes[newcomer] + int(self.weights_without(newcomer)[reached].sum())
        return Fraction(self.tally.cost([newcomer, *subset]), voters)

    def tightest(self, newcomer: int, load: Fraction) -> list[int]:
        """The funded projects that, with the newcomer, most exceed what `load` a voter can pay."""
        costs, weights = self.tally.costs, self.weights_without(newcomer)
        kinds, projects = self.kinds, self.projects
        inside: list[int] = []
        undecided = self.funded
        # Most projects are settled without a flow. One belongs if even all its remaining approvers
        # cannot pay for it, and does not if those who approve nothing else undecided can.
        while True:
            live = self.tally.flags(undecided)[projects] & (weights[kinds] > 0)
            kinds, projects = kinds[live], projects[live]
            count_steps(30 + len(undecided) + len(kinds) // 60)
            heads, alone = weights[kinds], np.bincount(kinds, minlength=len(weights))[kinds] == 1
            most = totals(projects, heads, len(costs)).tolist()
            least = totals(projects[alone], heads[alone], len(costs)).tolist()
            needs = {p: costs[p] * load.denominator for p in undecided}
            taken = {p for p in undecided if needs[p] >= most[p] * load.numerator}
            left = [p for p in undecided if p not in taken and needs[p] > least[p] * load.numerator]
            if len(left) == len(undecided):
                break
            inside += taken
            weights[kinds[self.tally.flags(taken)[projects]]] = 0
            undecided = left
        if undecided:
            used, kinds = np.unique(kinds, return_inverse=True)
            supplies = [cost if p in needs else 0 for p, cost in enumerate(costs)]
            inside += max_flow(supplies, weights[used], projects, kinds, load)[0]
        return inside


def spread_of(
    election: Election, funded: Sequence[str], load: Fraction | None
) -> dict[str, dict[str, Fraction]]:
    """What each voter pays for each project, none paying more than `load` in all."""
    tally, positions = Tally.of(election), positions_of(election, funded)
    partition = Partition(tally)
    for project in positions:
        partition.split_by(project)
    network = Network(tally, positions, partition)
    payments: list[dict[str, Fraction]] = [{} for _ in network.weights]
    if load:
        load /= tally.grain
        costs = (tally.cost_array * tally.flags(positions)).tolist()
        _, flows = max_flow(costs, network.weights, network.projects, network.kinds, load)
        for kind, project, flow in zip(network.kinds, network.projects, flows, strict=True):
            if flow:
                each = Fraction(flow, load.denominator * int(network.weights[kind]))
                payments[kind][election.projects[project]] = each * tally.grain
    kinds = network.kind[tally.ballot_of_row].tolist()
    return {voter: dict(payments[kind]) for voter, kind in zip(election.voters, kinds, strict=True)}
