from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pbexact
from pbexact import Election, InputError, OutOfTimeError, check, compute
from tests.literal import rules as literal_rules
from tests.literal.oracle import Oracle, is_exhaustive
from tests.support.paths import EXAMPLES
from tests.support.strategies import elections

GUARANTEES = {
    "gpseq": "local-bpjr-l",
    "bpjr": "bpjr-l",
    "bjr": "bjr-l",
    "equal-shares": "ejr+",
    "equal-shares-count": "ejr-count",
    "phragmen": "pjr-x pjr-count",
}
ties = st.sampled_from(["first", "cheapest", "most-votes"])


@pytest.mark.parametrize("rule", GUARANTEES)
@given(election=elections(), ties=ties, fill=st.booleans())
def test_each_rule_keeps_its_guarantee(rule, election, ties, fill):
    outcome = compute(election, rule, ties=ties, fill=fill)
    assert outcome.cost == election.cost(outcome.funded) <= election.limit
    assert all(Oracle(election).satisfies(outcome.funded, a) for a in GUARANTEES[rule].split())
    assert is_exhaustive(election, outcome.funded) or not (fill or rule in ("bpjr", "bjr"))


@pytest.mark.parametrize(
    "rule", ["greedy", "bjr", "equal-shares", "equal-shares-count", "phragmen"]
)
@given(election=elections(voters=9, projects=7))
def test_a_rule_matches_its_literal_twin(rule, election):
    twin = getattr(literal_rules, rule.replace("-", "_"))
    assert list(compute(election, rule).funded) == twin(election)


@given(elections(voters=9, projects=7))
def test_no_skip_and_the_comparison_match_their_literal_twins(election):
    stopped = compute(election, "greedy", no_skip=True).funded
    assert set(stopped) == set(literal_rules.greedy(election, skip=False))
    expected = literal_rules.compared(election, literal_rules.equal_shares(election))
    assert list(compute(election, "equal-shares", compare=True).funded) == expected


@pytest.mark.parametrize("method", ["flow", "lp"])
@given(election=elections(voters=9, projects=7))
def test_gpseqs_sequence_and_loads_match_enumeration(method, election):
    outcome = compute(election, "gpseq", method=method)
    assert list(outcome.funded) == literal_rules.gpseq(election)
    for done, step in enumerate(outcome.rounds, 1):
        assert step.load == literal_rules.largest_load(election, outcome.funded[:done])


@given(elections(voters=9, projects=7))
def test_the_spread_pays_for_everything_within_the_largest_load(election):
    outcome = compute(election, "gpseq")
    spread = outcome.spread()
    rows = list(zip(election.voters, election.ballots, election.counts, strict=True))
    for project in outcome.funded:
        paid = sum(spread[voter].get(project, 0) * count for voter, _, count in rows)
        assert paid == election.costs[project]
    assert all(spread[voter].keys() <= ballot for voter, ballot, _ in rows)
    largest = max(sum(payments.values()) for payments in spread.values())
    assert largest == (outcome.rounds[-1].load if outcome.rounds else 0)


@pytest.mark.parametrize("engine", ["search", "cpsat"])
@given(election=elections(voters=7, projects=6))
def test_bpjr_rounds_match_enumeration(engine, election):
    outcome = compute(election, "bpjr", engine=engine)
    rounds = [(frozenset(step.projects), step.size) for step in outcome.rounds]
    assert rounds == literal_rules.bpjr_rounds(election)


def test_gpseq_fails_bpjr_on_the_papers_example():
    election = pbexact.read(EXAMPLES / "paper-gpseq-fails-bpjr.pb")
    outcome = compute(election, "gpseq")
    assert outcome.funded == ("b", "c")
    assert [step.load for step in outcome.rounds] == [Fraction(3, 8), Fraction(3, 4)]
    assert check(election, outcome.funded, "bpjr-w").witness.projects == ("a",)


@pytest.mark.parametrize(
    ("ties", "funded"), [("first", "c1"), ("cheapest", "c1"), ("most-votes", "c2")]
)
def test_the_papers_tie_example(ties, funded):
    election = pbexact.read(EXAMPLES / "paper-tie.pb")
    assert compute(election, "gpseq", ties=ties).funded == (funded,)


def test_a_near_tie_is_not_left_to_rounding():
    election = Election({"a": 10**17 + 1, "b": 10**17}, [{"a"}, {"b"}], limit=10**17 + 1)
    assert compute(election, "gpseq", method="lp").funded == ("b",)


@pytest.mark.parametrize("rule", ["gpseq", "bpjr", "bjr", "equal-shares", "phragmen"])
def test_out_of_time_gives_no_partial_budget(rule):
    with pytest.raises(OutOfTimeError):
        compute(Election({"a": 1}, [{"a"}], 1), rule, time_limit=0)


@pytest.mark.parametrize("options", [{"add_one": True}, {"method": "lp"}, {"compare": True}])
def test_an_option_of_another_rule_is_refused(options):
    with pytest.raises(InputError, match="not greedy"):
        compute(Election({"a": 1}, [{"a"}], 1), "greedy", **options)
