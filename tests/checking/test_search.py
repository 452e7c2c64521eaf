"""The search's pruning, at the limits where verdicts flip."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pbexact import certify, check, verify
from pbexact.checking import bundle_search, engines
from pbexact.checking.depth_first import DepthFirst
from pbexact.checking.subset_sum import largest_subset
from pbexact.solver.cpsat import Answer, Model
from pbexact.solver.runs import Hunt
from tests.literal.later_axioms import LATER
from tests.literal.oracle import FAMILIES
from tests.literal.sets import subsets
from tests.support.strategies import SEEDS, at_the_flip

SEARCHED = ("bpjr", "strong-bpjr")
# Small elections would never reach these paths by themselves.
HANDICAPS = {
    "none": [],
    "every subset sum is too hard": [(bundle_search, "largest_subset", lambda costs, cap: None)],
    "no search ends at the first look": [(engines, "_FIRST_LOOK", 1)],
    "the solver joins in": [(engines, "_FIRST_LOOK", 1), (engines, "_CASES_BEFORE_SOLVER", 2)],
}


@pytest.mark.slow
@pytest.mark.parametrize("family", SEARCHED)
@settings(max_examples=3 * settings().max_examples)
@given(rng=SEEDS)
def test_the_search_flips_where_enumeration_does_and_proves_it(family, rng):
    violating, funded, satisfying = at_the_flip(rng, family, rng.choice([2, 4, 7]), projects=7)
    assert verify(satisfying, certify(satisfying, funded, [family], engine="search")).axioms == {
        f"{family}-l": {"status": "satisfied", "proved": True}
    }
    for name, changes in HANDICAPS.items():
        options = {"engine": "auto" if "solver" in name else "search", "workers": 1}
        with pytest.MonkeyPatch.context() as patch:
            for change in changes:
                patch.setattr(*change)
            assert not check(violating, funded, family, **options), name
            assert check(satisfying, funded, family, **options), name


@pytest.mark.parametrize("family", [*SEARCHED, "ejr", "fjr", "pareto"])
@settings(max_examples=settings().max_examples // 2)
@given(rng=SEEDS, workers=st.sampled_from([1, 2]), stalled=st.sampled_from(["solver", "search"]))
def test_a_race_is_settled_by_whichever_side_finishes(family, rng, workers, stalled):
    violating, funded, satisfying = at_the_flip(rng, family)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(engines, "_FIRST_LOOK", 0)
        patch.setattr(engines, "_CASES_BEFORE_SOLVER", 0)
        if stalled == "solver":
            patch.setattr(Model, "solve", lambda *_, **__: Answer())
        else:
            patch.setattr(DepthFirst, "advance", lambda *_: False)
        assert not check(violating, funded, family, workers=workers)
        assert check(satisfying, funded, family, workers=workers)


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
@given(rng=SEEDS)
def test_counting_and_the_solver_flip_where_enumeration_does(family, rng):
    violating, funded, satisfying = at_the_flip(rng, family)
    for engine in ("search", "cpsat"):
        assert not check(violating, funded, family, engine=engine, workers=1)
        assert check(satisfying, funded, family, engine=engine, workers=1)


@pytest.mark.slow
@pytest.mark.parametrize("family", [*FAMILIES, *LATER])
@settings(max_examples=settings().max_examples // 5)
@given(rng=SEEDS, workers=st.sampled_from([1, 2, 3]))
def test_the_trusted_run_decides_alone_and_a_hunt_can_only_find_a_violation(family, rng, workers):
    violating, funded, satisfying = at_the_flip(rng, family)
    options = {"engine": "cpsat", "workers": workers}
    with pytest.MonkeyPatch.context() as patch:
        # As if presolve had wrongly called the model infeasible.
        patch.setattr(Hunt, "solution", None)
        assert not check(violating, funded, family, **options)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Model, "refute", lambda *_, **__: Answer(infeasible=True, finished=True))
        assert check(satisfying, funded, family, **options)
        if max(violating.costs.values()) < 2**30:  # Past that, a hunt may miss.
            assert not check(violating, funded, family, **options)


@given(
    st.lists(st.integers(1, 40), max_size=9),
    st.integers(0, 200),
    st.sampled_from([1, 10**9, 10**20]),
    st.integers(0, 3),
)
def test_largest_subset_matches_enumeration(small, cap, scale, noise):
    costs, cap = [cost * scale + cost % (noise + 1) for cost in small], cap * scale + noise
    sums = (sum(costs[at] for at in subset) for subset in subsets(range(len(costs))))
    chosen = largest_subset(costs, cap)
    assert len(set(chosen)) == len(chosen)
    assert sum(costs[at] for at in chosen) == max(total for total in sums if total <= cap)
