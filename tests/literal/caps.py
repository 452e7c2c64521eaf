"""Feasibility under caps, and all that follows from it, by enumeration."""

from fractions import Fraction
from math import ceil, floor

from pbexact.election.election import caps_of
from tests.literal.later_axioms import PARETO
from tests.literal.oracle import Oracle
from tests.literal.sets import subsets
from tests.literal.sums import Sums


def is_feasible(election, budget):
    within = (election.cost(cap.projects & set(budget)) <= cap.limit for cap in caps_of(election))
    return election.cost(budget) <= election.limit and all(within)


def is_exhaustive(election, budget):
    others = set(election.projects) - set(budget)
    return not any(is_feasible(election, {*budget, project}) for project in others)


def feasible_budgets(election):
    return [budget for budget in subsets(election.projects) if is_feasible(election, budget)]


def better_budgets(election, budget, axiom):
    literal = Sums(election)

    def gains(other):
        gets = literal.gets
        return [gets(axiom, other, r) - gets(axiom, frozenset(budget), r) for r in literal.everyone]

    return [
        other for other in feasible_budgets(election) if min(gains(other)) >= 0 < max(gains(other))
    ]


def allowed_budgets(election, axioms, exhaustive=False, require=(), forbid=()):
    oracle = Oracle(election)

    def satisfies(budget, axiom):
        if axiom in PARETO:
            return not better_budgets(election, budget, axiom)
        return oracle.satisfies(budget, axiom)

    return [
        budget
        for budget in feasible_budgets(election)
        if budget >= set(require) and budget.isdisjoint(forbid)
        if not exhaustive or is_exhaustive(election, budget)
        if all(satisfies(budget, axiom) for axiom in axioms)
    ]


def greedy(election, skip=True):
    def votes(project):
        return sum(
            n for b, n in zip(election.ballots, election.counts, strict=True) if project in b
        )

    funded = []
    for project in sorted(election.projects, key=lambda p: -votes(p)):
        more = {*funded, project}
        if is_feasible(election, more):
            funded.append(project)
        elif not skip and all(
            election.cost(c.projects & more) <= c.limit for c in caps_of(election)
        ):
            return {*funded, *(p for p, cost in election.costs.items() if not cost)}
    return set(funded)


class CappedSums(Sums):
    """The manual's floors, and the rows that are made from them."""

    def floors(self, added, dropped):
        caps = [(cap.projects, floor(cap.limit / self.grain)) for cap in caps_of(self.election)]
        outer = [(held, most) for held, most in caps if not any(held < other for other, _ in caps)]
        uncapped = [p for p in self.costs if not any(p in held for held, _ in caps)]
        is_slack = caps and sum(most for _, most in outer) + self.w(uncapped) <= self.limit
        limits = [
            (held, most) for held, most in caps if self.w(held & added) > self.w(held & dropped)
        ]
        limits += [] if is_slack else [(frozenset(self.costs), floor(self.limit))]
        return [
            (held, most - self.w(held & added) + self.w(held & dropped) + 1)
            for held, most in limits
        ]

    def guessed_swap_row(self, added, dropped, guess):
        floors = self.floors(added, dropped)
        given = {p for p in guess if guess[p] == 1000 and len(floors) > 1}
        lacks = [(held - given, least - self.w(held & given)) for held, least in floors]
        if any(lack <= 0 for _, lack in lacks):
            return dict.fromkeys(self.costs, 0), 0
        bound = max((lack for _, lack in lacks), default=1)
        row = {
            p: max(
                (ceil(Fraction(bound * cost, lack)) for held, lack in lacks if p in held), default=0
            )
            for p, cost in self.costs.items()
        }
        return self.excused((row, bound), added, dropped)
