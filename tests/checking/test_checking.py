import random
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pbexact
from pbexact import Election, check, check_all
from pbexact.axioms.names import PAPER_AXIOMS
from pbexact.checking import engines
from pbexact.checking.budget import Claim
from pbexact.checking.together.judge import TogetherJudge
from pbexact.runtime.errors import InternalError
from tests.literal import oracle
from tests.literal.oracle import Oracle
from tests.support.strategies import SEEDS, budgeted, random_budget, random_election

ENGINES = ("auto", "cpsat", "search")


def statuses(election, funded, **options):
    return {name: v.status for name, v in check_all(election, funded, **options).items()}


@pytest.mark.slow
@pytest.mark.parametrize("engine", ENGINES)
def test_each_engine_agrees_with_the_literal_definitions_on_plenty_of_both_verdicts(engine):
    seen = Counter()

    @settings(max_examples=4 * settings().max_examples)
    @given(budgeted(), SEEDS)
    def agrees(case, rng):
        election, funded = case
        literal = Oracle(election)
        together = check_all(election, funded, engine=engine, workers=1)
        for axiom in oracle.AXIOMS:
            assert bool(together[axiom]) == literal.satisfies(funded, axiom), axiom
            seen[axiom, bool(together[axiom])] += 1
        for axiom in rng.sample(oracle.AXIOMS, 3):
            alone = check(election, funded, axiom, engine=engine, workers=1)
            assert alone.status == together[axiom].status, axiom

    agrees()
    assert min(seen[axiom, holds] for axiom in oracle.AXIOMS for holds in (True, False)) >= 20, seen


@given(budgeted(kind="coarse"))
def test_the_oracles_shortcut_for_huge_costs_loses_no_level(case):
    election, funded = case
    every, critical = Oracle(election, most_levels=10**6), Oracle(election, most_levels=-1)
    for axiom in oracle.AXIOMS:
        assert every.satisfies(funded, axiom) == critical.satisfies(funded, axiom)


@given(budgeted(voters=30, projects=12))
def test_search_and_cpsat_agree_on_elections_too_large_to_enumerate(case):
    for axiom in ("bpjr-l", "strong-bpjr-l"):
        assert (
            check(*case, axiom, engine="search").status
            == check(*case, axiom, engine="cpsat").status
        )


@pytest.mark.parametrize("workers", [1, 2])
@given(case=budgeted(voters=12, projects=8))
def test_auto_is_right_when_it_hands_over_to_cpsat(workers, case):
    expected = statuses(*case, engine="search")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(engines, "_FIRST_LOOK", 0)
        patch.setattr(engines, "_CASES_BEFORE_SOLVER", 0)
        assert statuses(*case, workers=workers) == expected


@given(budgeted(voters=8, projects=6), st.sampled_from(ENGINES))
def test_a_witness_is_a_short_changed_group_with_the_stated_amounts(case, engine):
    election, funded = case
    for name, verdict in check_all(election, funded, engine=engine).items():
        assert (verdict.witness is not None) == (verdict.status == "violated")
        if witness := verdict.witness:
            rows = [election.voters.index(voter) for voter in witness.voters]
            ballots = [election.ballots[row] for row in rows]
            pot = election.limit if name.endswith("-l") else election.cost(funded)
            assert all(ballot >= set(witness.projects) for ballot in ballots)
            assert witness.size == sum(election.counts[row] for row in rows)
            assert witness.share == witness.size * pot / election.num_voters
            assert witness.receives == election.cost(funded & frozenset().union(*ballots))
            assert witness.receives < witness.deserves <= witness.share
            assert witness.deserves <= election.cost(witness.projects)


@given(budgeted(voters=8, projects=6, feasible=True))
def test_the_29_implications_hold_when_each_axiom_is_checked_alone(case):
    pairs = [(a, b) for a in PAPER_AXIOMS for b in PAPER_AXIOMS if a != b and a.implies(b)]
    holds = {name: bool(check(*case, name)) for name in oracle.AXIOMS}
    assert len(pairs) == 29
    assert all(holds[weaker.name] for stronger, weaker in pairs if holds[stronger.name])


@given(
    budgeted(voters=8, projects=6),
    st.sampled_from([Fraction(1, 7), 3, 10**25]),
    st.sampled_from([1, 2, 10**9]),
    st.randoms(use_true_random=True),
)
def test_scaling_reordering_and_repeating_change_no_verdict(case, factor, repeats, rng):
    election, funded = case
    costs = [(project, cost * factor) for project, cost in election.costs.items()]
    rows = list(zip(election.ballots, election.counts, strict=True))
    rng.shuffle(costs)
    rng.shuffle(rows)
    counts = [count * repeats for _, count in rows]
    other = Election(dict(costs), [b for b, _ in rows], election.limit * factor, counts=counts)
    assert statuses(other, funded, engine=rng.choice(ENGINES)) == statuses(election, funded)


@given(budgeted(voters=6, kind="unit"), st.integers(1, 5))
def test_unit_costs_give_jr_and_pjr(case, seats):
    election, funded = Election(case[0].costs, case[0].ballots, seats), case[1]
    verdicts = check_all(election, funded)
    jr = oracle.satisfies_pjr(election.ballots, funded, seats, largest_level=1)
    pjr = oracle.satisfies_pjr(election.ballots, funded, seats)
    assert bool(verdicts["bjr-l"]) == bool(verdicts["strong-bjr-l"]) == jr
    assert bool(verdicts["bpjr-l"]) == bool(verdicts["strong-bpjr-l"]) == pjr


def test_a_witness_is_grown_past_the_least_group_that_qualifies():
    ballots = [{"park"}] * 30 + [{"park", "bench"}] * 20 + [{"road"}] * 50
    election = Election({"park": 10, "bench": 1, "road": 90}, ballots, limit=100)
    witness = check(election, {"bench", "road"}).witness
    assert (witness.size, witness.with_nothing, witness.receives) == (50, 30, 1)


def test_a_wrong_witness_is_withheld(monkeypatch):
    election = Election({"a": 1, "b": 1, "c": 5}, [{"a", "c"}, {"b"}], limit=2)
    monkeypatch.setattr(TogetherJudge, "worth_telling", lambda *_: Claim((2,)))
    with pytest.raises(InternalError, match="witness"):
        check(election, {"b"})


def test_levels_are_multiples_of_the_grain():
    unit_costs = Election(dict.fromkeys("abc", 1), [{"b", "c"}, {"a", "c"}], limit=3)
    assert check(unit_costs, {"a", "b"}, "strong-bpjr").status == "satisfied"
    uneven = Election({"a": 4, "b": 3}, [{"a", "b"}], limit=4)
    assert check(uneven, {"b"}, "strong-bpjr").status == "violated"


def test_an_unknown_verdict_is_neither_true_nor_false():
    rng = random.Random(1)
    election = random_election(rng, 5, 5)
    verdict = check(election, random_budget(rng, election), time_limit=0)
    assert (verdict.status, verdict.witness) == ("unknown", None)
    with pytest.raises(pbexact.UndecidedError):
        bool(verdict)
