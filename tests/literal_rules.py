"""The five rules by enumeration, one voter at a time. The earlier project wins a tie."""

from fractions import Fraction

from tests.sets import subsets


def voters_of(election):
    rows = zip(election.ballots, election.counts, strict=True)
    return [ballot for ballot, count in rows for _ in range(count)]


def greedy(election, start=()):
    voters, funded = voters_of(election), list(start)
    for project in sorted(election.projects, key=lambda p: -sum(p in ballot for ballot in voters)):
        if project not in funded and election.is_feasible([*funded, project]):
            funded.append(project)
    return funded


def largest_load(election, projects):
    voters = voters_of(election)
    return max(
        election.cost(subset) / sum(bool(ballot & subset) for ballot in voters)
        for subset in filter(None, subsets(projects))
    )


def gpseq(election):
    approved = [p for p in election.projects if any(p in ballot for ballot in election.ballots)]
    funded = []
    while fitting := [
        p for p in approved if p not in funded and election.is_feasible([*funded, p])
    ]:
        funded.append(min(fitting, key=lambda project: largest_load(election, [*funded, project])))
    return funded


def bjr(election):
    unit, funded = min(filter(None, election.costs.values()), default=None), []
    while fitting := [
        project
        for project, cost in election.costs.items()
        if cost == unit and project not in funded and election.is_feasible([*funded, project])
    ]:
        waiting = [ballot for ballot in voters_of(election) if not ballot.intersection(funded)]
        funded.append(max(fitting, key=lambda p: sum(p in ballot for ballot in waiting)))
    return greedy(election, funded)


def bpjr_rounds(election):
    """Each round's bundle and head count."""
    active, rounds = voters_of(election), []
    priced = [project for project in election.projects if election.costs[project]]
    while True:
        offers = [
            (election.cost(bundle), size, [project in bundle for project in priced], bundle)
            for bundle in filter(None, subsets(priced))
            for size in [sum(bundle <= ballot for ballot in active)]
            if size * election.limit / election.num_voters >= election.cost(bundle)
        ]
        if not offers:
            return rounds
        _, size, _, bundle = max(offers)
        rounds.append((bundle, size))
        active = [ballot for ballot in active if not bundle <= ballot]


def equal_shares(election, extra=0):
    voters = voters_of(election)
    money = [election.limit / len(voters) + extra] * len(voters)
    funded = [project for project in election.projects if not election.costs[project]]
    while True:
        payments = {}
        for project in (p for p in election.projects if p not in funded):
            held = sorted(m for m, ballot in zip(money, voters, strict=True) if project in ballot)
            for poor in range(len(held)):
                payment = Fraction(election.costs[project] - sum(held[:poor]), len(held) - poor)
                if payment <= held[poor]:
                    payments[project] = payment
                    break
        if not payments:
            return funded
        project = min(payments, key=lambda p: payments[p] / election.costs[p])
        funded.append(project)
        for voter, ballot in enumerate(voters):
            money[voter] -= min(money[voter], payments[project]) * (project in ballot)


def equal_shares_add_one(election):
    approved = set().union(*election.ballots)
    funded, extra = equal_shares(election), 0
    while any(election.is_feasible([*funded, p]) for p in approved.difference(funded)):
        extra += 1
        if not election.is_feasible(more := equal_shares(election, extra)):
            break
        funded = more
    return funded
