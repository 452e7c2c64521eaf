"""Random electorates. Floats only shape the draw: the elections themselves are exact."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction

import numpy as np
from numpy.random import RandomState  # Unlike numpy's newer generators, its stream never changes.

from pbexact.election.election import Election, amended
from pbexact.election.tally import Array
from pbexact.rules.computing import compute

_CELLS_AT_ONCE = 2**22


def impartial(seed: int, voters: int = 200, projects: int = 20, density: float = 0.2) -> Election:
    """Each voter approves each project with the same probability."""
    rng = RandomState(seed)
    ballots = _in_blocks(voters, projects, lambda rows: rng.rand(rows, projects) < density)
    return _election(rng.randint(10, 101, projects), ballots)


def party_list(seed: int, voters: int = 200, projects: int = 20, groups: int = 4) -> Election:
    """Each voter approves all the projects of one party, and parties differ in size."""
    rng, groups = RandomState(seed), min(groups, projects)
    slates = [tuple(range(party, projects, groups)) for party in range(groups)]
    parties = rng.choice(groups, voters, p=rng.dirichlet(np.ones(groups)))
    return _election(rng.randint(10, 101, projects), (slates[party] for party in parties))


def euclidean(seed: int, voters: int = 200, projects: int = 20, density: float = 0.2) -> Election:
    """Voters and projects lie in a square. Each voter approves a disc of `density` its area."""
    rng = RandomState(seed)
    east, north = rng.rand(2, projects)

    def approvals(rows: int) -> Array:
        x, y = rng.rand(2, rows, 1)
        return np.asarray((x - east) ** 2 + (y - north) ** 2 < density / np.pi)

    return _election(rng.randint(10, 101, projects), _in_blocks(voters, projects, approvals))


def city(seed: int, voters: int = 2000, projects: int = 50, groups: int = 8) -> Election:
    """Neighbourhoods of unequal size favour their own projects, and a few are very dear."""
    rng = RandomState(seed)
    costs = 500 * (1 + (60 * rng.lognormal(0, 1.1, projects)).astype(np.int64))
    appeal, home = costs**0.3 * rng.lognormal(0, 0.6, projects), rng.randint(0, groups, projects)
    ballots: list[tuple[int, ...]] = []
    for area, residents in enumerate(rng.multinomial(voters, rng.dirichlet(np.full(groups, 2)))):
        odds = appeal * np.where(home == area, 4 * groups, 1)
        lengths = 1 + rng.poisson(3, residents)
        picks = iter(rng.choice(projects, lengths.sum(), p=odds / odds.sum()).tolist())
        ballots += (tuple(sorted({next(picks) for _ in range(n)})) for n in lengths.tolist())
    return _election(costs, (ballots[at] for at in rng.permutation(voters).tolist()))


def _in_blocks(
    voters: int, projects: int, draw: Callable[[int], Array]
) -> Iterator[tuple[int, ...]]:
    rows = _CELLS_AT_ONCE // projects
    for start in range(0, voters, rows):
        for flags in draw(min(rows, voters - start)):
            yield tuple(np.flatnonzero(flags).tolist())


def _election(costs: Array, ballots: Iterable[tuple[int, ...]]) -> Election:
    """The limit is a third of the total cost, and the result is the greedy rule's."""
    approvals, priced = tuple(ballots), dict(enumerate(costs.tolist(), 1))
    limit = Fraction(max(min(priced.values()), sum(priced.values()) // 3))
    election = amended(
        Election(priced, [()], limit),
        voters=tuple(map(str, range(1, len(approvals) + 1))),
        counts=(1,) * len(approvals),
        approvals=approvals,
    )
    return election.with_selected(compute(election, "greedy").funded, "greedy")
