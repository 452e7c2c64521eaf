"""Which rule a recount runs, what the user may add to the file, and the tally."""

from itertools import product

import pytest
from hypothesis import given, settings

import pbexact
from pbexact import Election, InputError, compute, read, recount
from pbexact.recounting import tie_orders
from tests.literal import rules as literal_rules
from tests.literal.rules import in_each_order
from tests.support.audits import redone
from tests.support.paths import TOWN
from tests.support.polls import poll
from tests.support.running import refusal, run
from tests.support.strategies import SEEDS

LITERAL = {
    "greedy": lambda e: [literal_rules.greedy(e)],
    "greedy-no-skip": lambda e: [literal_rules.greedy(e, skip=False)],
    "equalshares": lambda e: [c := literal_rules.equal_shares(e), literal_rules.greedy(e, c)],
    "equal-shares-count": lambda e: [literal_rules.equal_shares_count(e)],
    "phragmen": lambda e: [literal_rules.phragmen(e)],
    "gpseq": lambda e: [literal_rules.gpseq(e)],
    "bjr": lambda e: [literal_rules.bjr(e)],
    "bpjr": lambda e: [
        literal_rules.greedy(e, {p for bundle, _ in literal_rules.bpjr_rounds(e) for p in bundle})
    ],
}
BREAKERS = [None, None, ["cheapest"], ["dearest", "most-votes"], ["most-votes", "first"]]


def check_against(possible, costs, ballots, limit, meta, rng, ties=None):
    for official in (*possible, *(frozenset(rng.sample("abcd", k)) for k in (1, 2, 2))):
        result = recount(Election(costs, ballots, limit, selected=official, meta=meta), ties=ties)
        assert bool(result) == (official in possible)
        assert frozenset(result.funded) in possible
        assert {row.project for row in result.tally if row.outcome == "funded"} == {*result.funded}


@pytest.mark.parametrize("label", LITERAL)
@settings(max_examples=settings().max_examples // 3)
@given(rng=SEEDS)
def test_each_rule_matches_exactly_under_the_orders_that_its_tie_breakers_allow(label, rng):
    costs, ties = {p: rng.choice([1, 2, 2, 3]) for p in "abcd"}, rng.choice(BREAKERS)
    ballots = [{"a"}, *({p for p in costs if rng.random() < 0.6} for _ in range(3))]
    limit, threshold = rng.randint(2, 7), rng.choice([0, 1, 1, 2])
    eligible = [p for p in costs if sum(p in b for b in ballots) >= threshold]
    orders = in_each_order(costs, ballots, limit, eligible, ties) if eligible else ()
    possible = {frozenset(r) for e in orders for r in LITERAL[label](e)} or {frozenset()}
    meta = {"rule": label, "min_project_score_threshold": threshold}
    check_against(possible, costs, ballots, limit, meta, rng, ties)


@given(SEEDS)
def test_the_greedy_budget_of_the_comparison_has_ties_of_its_own(rng):
    """Two projects that all want tie under both rules."""
    costs = {"a": 1, "b": rng.randint(3, 5), "c": 3, "d": rng.randint(1, 2)}
    ballots = [{"b", "c"} | {p for p in "ad" if rng.random() < 0.5} for _ in range(4)]
    orders = list(in_each_order(costs, ballots, limit := rng.randint(4, 6), costs))
    own = {frozenset(result) for e in orders for result in LITERAL["equalshares"](e)}
    rivals = {frozenset(literal_rules.greedy(e)): e for e in orders}.values()
    possible = {frozenset(literal_rules.compared(e, r)) for e, r in product(rivals, own)}
    check_against(possible, costs, ballots, limit, {"rule": "equalshares-comparison"}, rng)


@pytest.mark.parametrize(
    ("label", "costs", "ballots", "official", "orders"),
    [
        ("equalshares", dict.fromkeys("abcde", 3), ["abcd"], "e", 4),
        # Equal Shares gives the result, and each of greedy's two budgets beats it.
        ("equalshares-comparison", {"a": 1, "b": 3, "c": 3}, ["a", "a", "bc", "bc", "bc"], "a", 2),
    ],
)
def test_a_search_of_ties_that_is_cut_off_is_undetermined(
    monkeypatch, label, costs, ballots, official, orders
):
    election = Election(costs, map(set, ballots), 3, selected=[official], meta={"rule": label})
    assert recount(election).status == "differs"
    for most in range(1, orders):
        monkeypatch.setattr(tie_orders, "MOST_ORDERS", most)
        assert recount(election).status == "undetermined"


def split(label, official):
    """Greedy funds a and b, which most voters want. The proportional rules fund a and c."""
    costs, ballots = {"a": 5, "b": 5, "c": 4}, map(set, ["ab"] * 5 + ["a"] + ["c"] * 4)
    return Election(costs, ballots, 10, selected=list(official), meta={"rule": label})


@pytest.mark.parametrize(
    "label",
    [
        "equal_shares",
        "Equal Shares",
        "Method of Equal Shares",
        "MES",
        "equal-shares/add-one",
        "EqualShares (add1)",
        "equal-shares-count",
        "Sequential Phragmén",
        "GPseq",
        "bpjr",
    ],
)
def test_another_spelling_is_that_rule_and_not_greedy(label):
    assert (recount(split(label, "ac")).status, recount(split(label, "ab")).status) == (
        "matches",
        "differs",
    )


@pytest.mark.parametrize(
    ("label", "flags"),
    [
        ("Greedy_No_Skip", "--rule greedy --by score --no-skip"),
        ("GREEDY THRESHOLD", "--rule greedy --by score"),
        ("equal shares with add-one and comparison", "--rule equal-shares --add-one --compare"),
    ],
)
def test_a_spelling_keeps_its_options(label, flags):
    assert " ".join(recount(split(label, "ab")).options) == flags


@pytest.mark.parametrize("label", ["lottery", "greedy+jury", "gredy", "жеребьёвка"])
def test_a_rule_that_was_not_run_confirms_nothing_even_once_the_file_is_rewritten(tmp_path, label):
    path = poll(tmp_path, "a:1* b:1", ["a", "a", "b"], budget=1, rule=label)
    run("convert", path, "-o", copy := tmp_path / "copy.pb")
    for file in (path, copy):
        code, out, _ = run("recount", file)
        assert (code, "was not run" in out, "matches" in out) == (3, True, False)
        assert "happens to give the same projects" in out
    assert ("did you mean 'greedy'" in out) == (label == "gredy")


def test_the_user_may_say_what_the_file_does_not(tmp_path):
    meta = {"budget": 4, "rule": "lottery", "min_project_score_threshold": 9}
    path = poll(tmp_path, "a:3* b:1 c:1*", ["a,b", "a,c", "a"], **meta)

    def status(*flags):
        return run("recount", path, "--rule", "greedy", *flags, "--json").json["status"]

    assert [status("--threshold", n) for n in (9, 2, 1, "none")] == [
        *("differs", "differs"),
        *("matches", "matches"),
    ]
    assert status("--threshold", 0, "--ties", "cheapest,first") == "differs"
    flags = ["--rule", "greedy", "--threshold", "0", "--ties", "cheapest"]
    assert f"That is with {' '.join(flags)}, whatever" in run("recount", path, *flags).out
    assert run("recount", path, *flags, "--json").json["given"] == {
        "rule": "greedy",
        "threshold": "0",
        "ties": ["cheapest"],
    }
    assert "a plain number" in refusal("recount", path, "--threshold", "1,000")
    assert "did you mean 'cheapest'" in refusal("recount", path, "--ties", "first,cheap")


def test_each_tie_breaker_settles_what_those_before_it_leave():
    election = Election({"a": 2, "b": 1, "c": 1}, [{"a", "c"}, {"a", "b", "c"}], 2)
    ties = (["first"], "cheapest", "most-votes,cheapest", ["dearest"])
    assert [compute(election, "equal-shares", ties=t).funded[0] for t in ties] == list("acca")
    with pytest.raises(InputError, match="one or more tie rules"):
        compute(election, "greedy", ties=[])


@pytest.mark.parametrize(
    ("column", "funded", "is_told"),
    [
        (None, "a", False),
        ("3 2 2", "a", False),
        ("3 6 2", "b", True),
        ("9 9 9", "a", False),
    ],
)
def test_a_ranking_is_scored_from_its_length_unless_the_file_shows_otherwise(
    tmp_path, column, funded, is_told
):
    cells = [f";{score}" for score in f"score {column}".split()] if column else [""] * 4
    (path := tmp_path / "e.pb").write_text(
        "META\nbudget;1\nvote_type;ordinal\nmax_length;3\nPROJECTS\nproject_id;cost{}\n"
        "a;1{}\nb;1{}\nc;2{}\nd;2\nVOTES\nvoter_id;vote\n1;a,c,d\n2;b\n3;b\n".format(*cells)
    )
    result = recount(election := read(path))
    assert result.funded == (funded,)
    assert bool(result.discrepancies) == (column == "9 9 9")
    told = result.summary(), " ".join(election.notices)
    assert [("3 points however short" in text) for text in told] == [is_told] * 2


@pytest.mark.parametrize(("threshold", "ineligible"), [(0, "b"), (-1, ""), (1, "bc")])
def test_a_threshold_of_0_bars_a_project_with_more_votes_against(tmp_path, threshold, ineligible):
    meta = {"budget": 3, "vote_type": "scoring", "min_project_score_threshold": threshold}
    path = poll(tmp_path, "a:1* b:1 c:1", ["a,b;1,-2", "b;1"], **meta)
    assert recount(read(path)).ineligible == tuple(ineligible)


@pytest.mark.parametrize(
    ("rule", "rows"),
    [
        ("greedy", "a 4 2 funded, x 3 2 ineligible, b 2 2 passed-over, c 1 1 funded"),
        ("greedy-no-skip", "a 4 2 funded, x 3 2 ineligible, b 2 2 passed-over, c 1 2 not-reached"),
        ("phragmen", "a 4 None funded, c 1 None funded, x 3 None ineligible, b 2 None passed-over"),
    ],
)
def test_the_tally(tmp_path, rule, rows):
    ballots = ["a,x,b", "a,x,b", "a,x", "a,c"]
    path = poll(tmp_path, "c:1* b:3 a:3* x:999999999", ballots, budget=5, rule=rule)
    tally = run("recount", path, "--json").json["tally"]
    assert ", ".join("{project} {score} {left} {outcome}".format(**row) for row in tally) == rows
    assert tally[0]["cost"] == "3"
    short, long = (run("recount", path, *flag).out for flag in ([], ["--tally"]))
    assert ": project b." in next(line for line in short.splitlines() if "Passed over" in line)
    assert ("The tally" in short, long.splitlines()[-4].split()[:2]) == (False, ["4", "3"])


def test_the_page_has_the_tally(tmp_path):
    run("check", TOWN, "--html", page := tmp_path / "page.html")
    table = page.read_text().partition('class="tally"')[2].partition("</table>")[0]
    assert (table.count("<b>funded</b>"), table.count("passed over")) == (5, 5)


@pytest.mark.parametrize(
    ("meta", "is_stale"),
    [
        ({"rule": "greedy-no-skip", "min_project_score_threshold": "0.5"}, False),
        ({"rule": "lottery"}, True),
        ({"rule": "equalshares-comparison"}, True),
        ({"min_project_score_threshold": 0}, True),
        ({"vote_type": "ordinal"}, True),
    ],
)
def test_an_audit_redoes_the_rows_that_an_earlier_release_may_have_miscounted(
    tmp_path, monkeypatch, meta, is_stale
):
    path, table = poll(tmp_path, "a:1*", ["a"], budget=1, **meta), tmp_path / "audit.csv"
    with monkeypatch.context() as earlier:
        earlier.setattr("pbexact.auditing.job._CORRECTED", {})
        pbexact.audit(path, table, recount=True)
    assert bool(redone(path, table, recount=True)) == is_stale
    assert not redone(path, table, recount=True)
