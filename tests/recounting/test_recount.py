import csv
from itertools import product

import pytest
from hypothesis import given

import pbexact
from pbexact import Election, UndecidedError, read, recount
from tests.literal import rules as literal_rules
from tests.literal.rules import in_each_order
from tests.support.audits import redone
from tests.support.paths import TOWN, expected_rows
from tests.support.polls import poll
from tests.support.running import run
from tests.support.strategies import SEEDS


def literal_results(election, label):
    """What each reading gives before any comparison, with ties in the file's order."""
    if label.startswith("greedy"):
        return [literal_rules.greedy(election, skip=label == "greedy")]
    cores = [literal_rules.equal_shares(election)]
    if "add1" in label:
        readings = product([False, True], ["exhaustive", "overspent"])
        cores = [literal_rules.add_one(election, whole_start=w, stop=s) for w, s in readings]
    return [*cores, *(literal_rules.greedy(election, core) for core in cores)]


@pytest.mark.parametrize(
    "labels", ["greedy greedy-no-skip", "equalshares " * 3 + "equalshares/add1-comparison"]
)
@given(rng=SEEDS)
def test_it_matches_exactly_when_some_order_of_ties_gives_the_result(labels, rng):
    label, costs = rng.choice(labels.split()), {p: rng.choice([2, 2, 3, 4]) for p in "abcd"}
    ballots = [{p for p in costs if rng.random() < 0.6} for _ in range(3)]
    limit, threshold = rng.randint(3, 8), rng.choice([0, 0, 2])
    eligible = [p for p in costs if sum(p in ballot for ballot in ballots) >= threshold]
    orders = list(in_each_order(costs, ballots, limit, eligible)) if eligible else []
    possible = {frozenset(r) for e in orders for r in literal_results(e, label)} or {frozenset()}
    if "comparison" in label and orders:
        possible = {frozenset(literal_rules.compared(e, r)) for e in orders for r in possible}
    meta = {"rule": label, "min_project_score_threshold": threshold}
    for official in (*possible, *(frozenset(rng.sample("abcd", k)) for k in (1, 2, 2))):
        result = recount(Election(costs, ballots, limit, selected=official, meta=meta))
        assert bool(result) == (official in possible)
        assert frozenset(result.funded) in possible
        assert result or result.parting in official.symmetric_difference(result.funded)
        if result and label == "greedy":
            assert bool(result.ties) == (len(possible) > 1)


@pytest.mark.parametrize(
    ("ballots", "meta"),
    [
        (["a,b;1,2", "a,b;1,2", "a;1"], {"vote_type": "cumulative"}),
        (["b,a", "b,a", "a"], {"vote_type": "ordinal", "max_length": 1}),
        (["a;1", "a;1"], {"vote_type": "scoring", "default_score": "1.5"}),
        (["a;5", "a,b;-5,1", "a;0.5"], {"vote_type": "scoring"}),
    ],
)
def test_points_and_ranks_decide_and_approvals_do_not(tmp_path, ballots, meta):
    election = read(poll(tmp_path, "a:1 b:1*", ballots, budget=1, rule="greedy", **meta))
    assert (result := recount(election))
    assert not result.ties
    assert pbexact.compute(election, "greedy").funded == ("a",)
    assert pbexact.compute(election, "greedy", by="score").funded == ("b",)


@pytest.mark.parametrize(
    ("projects", "meta", "code", "said"),
    [
        ("a:3* b:3 c:1", {}, 1, "project c: it had 1 vote, was eligible and fitted, but was not"),
        (
            "a:3* b:3* c:1",
            {},
            1,
            "project b: it had 2 votes and was funded, but it costs 3 and only 1",
        ),
        ("a:3* b:3 c:1*", {"rule": "greedy-no-skip"}, 1, "the count stops at project b"),
        ("a:3* b:3 c:1*", {"min_project_score_threshold": 2}, 1, "and the city required 2"),
        ("a:3* b:3 c:1", {"min_project_score_threshold": "1,000"}, 3, "not a plain number"),
        ("a:999999999 b:3* c:1*", {"rule": "greedy-no-skip"}, 0, "left out: 1 project (a)"),
        (
            "a:3* b:3 c:1",
            {"rule": "unknown"},
            0,
            "this matches: projects go in order of votes, stop",
        ),
        ("a:3 b:3* c:1", {"rule": "greedy-custom"}, 3, "a reason that the file does not record"),
        ("a:3 b:3 c:1", {}, 1, "it may not be in yet"),
        ("a:3 b:3* c:1*", {"vote_type": "cumulative"}, 3, "leaves out the points"),
        ("a:3 b:3* c:1", {"budget_per_category": "3,1"}, 1, "not apply the file's budget_per_cat"),
        ("a:3* b:3 c:1*", {"max_length": 1}, 0, "2 of 3 ballots list over 1 project"),
        ("a:3* b:3 c:1*", {"max_sum_cost": 6}, 0, "1 of 3 ballots list projects that cost over 6"),
    ],
)
def test_what_is_said(tmp_path, projects, meta, code, said):
    path = poll(tmp_path, projects, ["a,b,c", "a,b", "a"], **{"budget": 4, "rule": "greedy"} | meta)
    ran = run("recount", path)
    assert (ran.code, said in ran.out) == (code, True), ran.out


def test_a_tie_is_told_with_the_winner_first(tmp_path):
    result = recount(read(poll(tmp_path, "a:1 b:1*", ["a", "b"], budget=1, rule="greedy")))
    assert (result.status, result.ties) == ("matches", (("b", "a"),))
    assert "project b and project a both had 1 vote" in result.summary()


def test_wrong_totals_and_points_over_the_limit_are_reported(tmp_path):
    (path := tmp_path / "e.pb").write_text(
        "META\nbudget;1\nvote_type;cumulative\nmax_sum_points;3\nmin_points;1\n"
        "PROJECTS\nproject_id;cost;votes;score\na;1;2;9\nb;1;2;1\n"
        "VOTES\nvoter_id;vote;points\n1;a,b;3,1\n2;a,b;3,0\n"
    )
    result = recount(read(path))
    assert result.discrepancies == (
        "The score column disagrees with the ballots for 1 project (a: 9 against 6).",
        "1 of 2 ballots give one project under 1 point (min_points).",
        "1 of 2 ballots give over 3 points in all (max_sum_points).",
    )
    assert (result.status, result.funded) == ("undetermined", ("a",))
    with pytest.raises(UndecidedError):
        bool(result)


def test_excluding_a_funded_project_does_not_hide_that_it_was_funded(tmp_path):
    path = poll(tmp_path, "a:1* b:1* c:5", ["a,b", "a"], budget=2, rule="greedy")
    told = run("recount", path, "--exclude", "a", "--json").json
    assert (told["status"], told["parting"], told["ineligible"]) == ("differs", "a", ["a"])


def test_the_page_recounts_the_file_whatever_is_supposed(tmp_path):
    path = poll(tmp_path, "a:1* b:1* c:5", ["a,b", "a"], budget=2, rule="greedy")
    assert "at a limit of 9, NOT the file's 2" in run("recount", path, "--limit", 9).out
    run("check", path, "--limit", 9, "--exclude", "a", "--html", page := tmp_path / "page.html")
    assert "The official result matches the recount." in page.read_text()


def test_a_project_listed_twice_gets_both_its_points(tmp_path):
    meta = {"budget": 1, "vote_type": "cumulative", "rule": "greedy"}
    election = read(poll(tmp_path, "a:1 b:1*", ["a,b,b;3,2,2"], **meta))
    assert recount(election)
    assert any("with its points added up" in notice for notice in election.notices)


def test_out_of_time_is_undetermined():
    election = read(TOWN).with_selected([], "equalshares/add1")
    assert recount(election, time_limit=0).to_json().items() >= {"funded": None}.items()


def test_an_audit_gains_the_column_and_keeps_it(tmp_path):
    table = tmp_path / "audit.csv"
    pbexact.audit(TOWN, table)
    assert "Recounts: matches 1," in run("audit", TOWN, "--recount", "--jobs", 1, "-o", table).out
    assert not redone(TOWN, table, recount=True)
    assert redone(TOWN, table, exclude=["no such project"])
    pbexact.audit(TOWN, table, recount=True)
    assert [row["recount"] for row in csv.DictReader(table.open())] == ["matches"]


@pytest.mark.parametrize("row", expected_rows("pabulib", "recount.tsv", most_bytes=300_000))
def test_real_results_of_up_to_300_kb(row):
    result = recount(election := read(row["path"], eligible_only=True))
    assert result.status == row["recount"]
    assert set(result.ineligible) == set(filter(None, row["ineligible"].split(",")))
    assert pbexact.check(election, election.selected).status == row["bpjr-l-eligible"]
