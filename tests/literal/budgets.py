"""The budgets that `find` chooses among, by enumeration."""

from tests.literal.oracle import Oracle, is_exhaustive


def allowed_budgets(election, axioms, exhaustive, require, forbid):
    literal = Oracle(election)
    return [
        budget
        for budget in literal.feasible_budgets()
        if budget >= set(require) and budget.isdisjoint(forbid)
        if not exhaustive or is_exhaustive(election, budget)
        if all(literal.satisfies(budget, axiom) for axiom in axioms)
    ]


def random_terms(rng, election):
    odds = rng.choice([0, 0.15, 0.3])
    require = [p for p in election.projects if rng.random() < odds]
    forbid = [p for p in election.projects if rng.random() < odds and p not in require]
    return {"exhaustive": rng.random() < 0.5, "require": require, "forbid": forbid}


def value_of(election, budget, objective, reference):
    rows = list(zip(election.ballots, election.counts, strict=True))
    return {
        None: None,
        "votes": sum(count * len(ballot & budget) for ballot, count in rows),
        "welfare": sum(count * election.cost(ballot & budget) for ballot, count in rows),
        "coverage": sum(count for ballot, count in rows if ballot & budget),
        "closest": election.cost(budget ^ reference),
    }[objective]
