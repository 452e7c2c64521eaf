from itertools import permutations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pbexact
from pbexact import Election, compute, separate
from pbexact.axioms.names import AXIOMS
from pbexact.lab.sketches import random_sketch
from tests.literal import oracle
from tests.literal.oracle import Oracle, is_exhaustive
from tests.support.paths import ROOT
from tests.support.strategies import elections


def size_of(election):
    return election.num_voters + len(election.projects)


def documented_implications():
    """All that follows from the arrows in the manual's diagram."""
    text = (ROOT / "docs" / "axioms.md").read_text(encoding="utf-8")
    diagram = text.split("```mermaid")[1].split("```")[0].replace('ejr-plus["ejr+"]', "ejr-plus")
    graph = nx.DiGraph()
    for line in diagram.replace("ejr-plus", "ejr+").splitlines():
        nx.add_path(graph, line.strip().split(" --> "))
    same_pot = set(nx.transitive_closure(graph).edges) | {(name, name) for name in graph}
    of_limit = {name: name.replace("-w", "-l") for name in AXIOMS}
    return {
        (a, b)
        for a, b in permutations(AXIOMS, 2)
        if (of_limit[a], of_limit[b]) in same_pot and (b.endswith("-w") or not a.endswith("-w"))
    }


def test_the_manuals_diagram_has_exactly_the_implications():
    pairs = permutations(AXIOMS.values(), 2)
    assert documented_implications() == {(a.name, b.name) for a, b in pairs if a.implies(b)}


def strongest_gaps():
    """An example for one of these pairs is one for every other pair that is not implied."""
    gaps = [(a, b) for a, b in permutations(AXIOMS.values(), 2) if not a.implies(b)]
    return [
        (a.name, b.name)
        for a, b in gaps
        if not any(c.implies(a) and b.implies(d) for c, d in gaps if (c, d) != (a, b))
    ]


@pytest.mark.parametrize(("satisfied", "violated"), strongest_gaps())
def test_each_pair_that_is_not_implied_has_an_example(satisfied, violated):
    result = separate(satisfies=[satisfied], violates=violated, max_size=4)
    assert result.election.is_feasible(result.funded)
    assert Oracle(result.election).satisfies(result.funded, satisfied)
    assert not Oracle(result.election).satisfies(result.funded, violated)


def test_the_papers_90_pairs_are_29_implications_and_61_tiny_examples():
    results = [separate(satisfies=[a], violates=b) for a, b in permutations(oracle.AXIOMS, 2)]
    assert sum(map(bool, results)) == 61
    assert all(found.smallest and size_of(found.election) <= 4 for found in results if found)


@settings(max_examples=settings().max_examples // 2)
@given(st.randoms(use_true_random=True), st.integers(1, 30), st.integers(0, 63))
def test_the_quick_arithmetic_matches_the_literal_definitions(rng, limit, funded):
    sketch = random_sketch(rng, rng.randint(1, 5))
    funded %= len(sketch.sums)
    literal = Oracle(sketch.election(limit))
    for name, axiom in AXIOMS.items():
        pot = limit if axiom.of_limit else sketch.sums[funded]
        holds = pot < sketch.breaking_pot(funded, axiom.family)
        assert holds == literal.satisfies(sketch.named(funded), name)


@settings(max_examples=settings().max_examples // 4)
@given(elections(voters=6, kind="unit"), st.integers(1, 5), st.randoms(use_true_random=True))
def test_what_is_ruled_out_at_unit_costs_does_not_occur(case, seats, rng):
    election = Election(case.costs, case.ballots, seats, counts=case.counts)
    literal, options = Oracle(election), {"unit_costs": True, "max_size": 0, "samples": 0}
    committee = rng.sample(election.projects, min(seats, len(election.projects)))
    held = [axiom for axiom in AXIOMS if literal.satisfies(committee, axiom)]
    for axiom in AXIOMS:
        if held and axiom not in held:
            assert (
                separate(satisfies=held, violates=axiom, exhaustive=True, **options).status
                != "none"
            )
        for rule in ("gpseq", "equal-shares", "bjr"):
            if not literal.satisfies(compute(election, rule).funded, axiom):
                assert separate(rule=rule, violates=axiom, **options).status != "none"


def test_none_comes_with_its_chain():
    assert separate(rule="gpseq", violates="bjr-l").chain == (
        "The gpseq rule guarantees Local-BPJR-L.",
        "Local-BPJR-L implies BJR-L.",
    )


def test_gpseq_fails_bpjr_on_a_smaller_election_than_the_papers():
    result = separate(rule="gpseq", violates="bpjr-l")
    assert size_of(result.election) == 3
    assert set(compute(result.election, "gpseq").funded) == result.election.selected
    assert not Oracle(result.election).satisfies(result.funded, "bpjr-l")


@pytest.mark.parametrize(("axiom", "exhaustive"), [("strong-bjr-l", False), ("strong-bjr-w", True)])
def test_an_election_in_which_no_budget_will_do(axiom, exhaustive):
    election = separate(no_budget=True, violates=axiom, exhaustive=exhaustive).election
    literal = Oracle(election)
    budgets = [
        b for b in literal.feasible_budgets() if not exhaustive or is_exhaustive(election, b)
    ]
    assert not any(literal.satisfies(budget, axiom) for budget in budgets)


def test_a_sampled_example_is_shrunk_but_not_called_smallest():
    result = separate(satisfies=["local-bpjr-l"], violates="bpjr-l", unit_costs=True, max_size=2)
    assert not result.smallest
    assert size_of(result.election) <= 7
    assert set(result.election.costs.values()) == {1}


@pytest.mark.parametrize("bounds", [{"time_limit": 0}, {"max_size": 2, "samples": 0}])
def test_running_out_is_unknown(bounds):
    assert separate(satisfies=["local-bpjr-l"], violates="bpjr-l", **bounds).status == "unknown"


def test_a_function_is_a_rule_and_its_name_guarantees_nothing():
    def bpjr(election):
        return compute(election, "greedy").funded

    result = separate(rule=bpjr, violates="bpjr-l")
    assert result.smallest
    assert set(result.funded) == set(bpjr(result.election))
    assert not Oracle(result.election).satisfies(result.funded, "bpjr-l")


def test_elections_on_which_a_function_fails_are_passed_over_and_told():
    def choosy(election):
        return [] if election.num_voters > 1 else election.projects[5]

    result = separate(rule=choosy, violates="jr")
    assert (result.election.num_voters, result.smallest) == (2, False)
    assert "the rule choosy raised IndexError" in result.bounds
    with pytest.raises(pbexact.InputError, match="unknown project 'z'"):
        separate(rule=lambda election: ["z"], violates="jr", max_size=3, samples=0)
