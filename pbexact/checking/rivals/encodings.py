"""Each axiom as a CP-SAT model whose solutions are its violations: the reference formulation."""

from collections import defaultdict

from pbexact.checking.budget import Claim
from pbexact.checking.group_model import share_covers
from pbexact.checking.rivals.contest import Contest
from pbexact.checking.rivals.crowd import Crowd
from pbexact.model.effort import Effort
from pbexact.model.tally import Array, Tally
from pbexact.solver.cpsat import Model
from pbexact.solver.formula import Literal, Solution, Sum, chosen_in, negated


class RivalModel:
    """A bundle of some projects, and what it is worth to each of a crowd's ballots."""

    def __init__(
        self, tally: Tally, worth: Array, crowd: Crowd, projects: list[int], effort: Effort
    ) -> None:
        self.model = Model(effort)
        self.in_bundle = {project: self.model.boolean() for project in projects}
        self.cost = [(tally.costs[project], literal) for project, literal in self.in_bundle.items()]
        terms = {p: (int(worth[p]), literal) for p, literal in self.in_bundle.items()}
        gains: defaultdict[int, Sum] = defaultdict(list)
        for place, project in zip(crowd.places.tolist(), crowd.projects.tolist(), strict=True):
            gains[place].append(terms[project])
        self.voters = [(gains[place], lack) for place, lack in enumerate(crowd.lack.tolist())]
        self.certain: tuple[int, ...] = ()

    def claim(self, solution: Solution) -> Claim:
        return Claim((*self.certain, *chosen_in(solution, self.in_bundle)))


def core(contest: Contest, crowd: Crowd) -> RivalModel:
    """A group's share pays for the bundle, which gives every member more than they get now."""
    return _paid_for(contest, crowd)[0]


def fjr(contest: Contest, crowd: Crowd) -> RivalModel:
    """As the core, with one bar above all that members get now, which the bundle reaches."""
    rival, in_group = _paid_for(contest, crowd)
    digits = range(int(crowd.lack.max()).bit_length())
    bar = [(1 << digit, rival.model.boolean()) for digit in digits]
    for (gains, more_than_now), is_member in zip(rival.voters, in_group, strict=True):
        rival.model.at_least(bar, more_than_now, only_if=[is_member])
        rival.model.at_least([*gains, *negated(bar)], 0, only_if=[is_member])
    return rival


def _paid_for(contest: Contest, crowd: Crowd) -> tuple[RivalModel, list[Literal]]:
    projects = sorted(set(crowd.projects.tolist()))
    rival = RivalModel(contest.tally, contest.worth, crowd, projects, contest.effort)
    in_group = [rival.model.boolean() for _ in rival.voters]
    rival.model.any_of(in_group)
    for (gains, more_than_now), is_member in zip(rival.voters, in_group, strict=True):
        rival.model.at_least([*gains, (more_than_now, ~is_member)], more_than_now)
    size = zip(crowd.weights.tolist(), in_group, strict=True)
    share_covers(rival.model, contest.pot, size, rival.cost)
    return rival, in_group


def pareto(rival: RivalModel, money_left: int, welfare: list[int], to_beat: int) -> None:
    """The bundle is within the limit, nobody gets less, and all voters together get more."""
    rival.model.at_most(rival.cost, money_left)
    for gains, as_now in rival.voters:
        rival.model.at_least(gains, as_now)
    total = [(welfare[project], literal) for project, literal in rival.in_bundle.items()]
    rival.model.at_least(total, to_beat + 1)
