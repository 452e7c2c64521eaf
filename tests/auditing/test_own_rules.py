"""Functions as rules, elections as objects, rules' options, and the data frame."""

import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from importlib import import_module, reload
from multiprocessing import get_context

import pytest

import pbexact
from pbexact import Election, InputError, audit
from tests.support.audits import redone
from tests.support.paths import TOWN
from tests.support.running import refusal


def cheapest(election):
    return [min(election.projects, key=election.costs.get)]


def raising(election):
    return 1 / 0


def exiting(election):
    sys.exit(3)


def everything(election):
    return election.projects


FAULTY = {
    raising: "raised ZeroDivisionError: division by zero",
    exiting: "raised SystemExit: 3",
    everything: "overspends: ",
    (lambda election: ["nowhere"]): "unknown project 'nowhere'",
    (lambda election: "12"): "must be a list or set",
    (lambda election: None): "must be a list or set",
    (lambda election: dict.fromkeys("12", False)): "not a mapping",
    (lambda election: (1 / 0 for _ in "x")): "raised ZeroDivisionError",
}


def by_rule(result):
    return {row["rule"]: row for row in result.rows}


def test_a_function_gets_the_verdicts_of_its_budget():
    town = pbexact.example()
    row = by_rule(audit([town], rules=["official", cheapest], margin=True))["cheapest"]
    assert (row["file"], row["funded"]) == ("Exampleton (an invented town), 2026", *cheapest(town))
    for name, verdict in pbexact.check_all(town, cheapest(town)).items():
        assert row[name] == verdict.status
    assert row["margin-bpjr-l"] == str(pbexact.margin(town, cheapest(town)).lower)
    outcome = audit(town, rules=partial(pbexact.compute, rule="bpjr")).rows[0]
    assert (outcome["rule"], outcome["bpjr-l"]) == ("compute", "satisfied")


@pytest.mark.parametrize(("rule", "cause"), FAULTY.items(), ids=FAULTY.values())
def test_a_faulty_function_spoils_its_own_row(rule, cause):
    rows = by_rule(audit(TOWN, rules=[rule, "official", cheapest]))
    spoilt = rows.pop(rule.__name__)
    assert cause in spoilt["error"]
    assert (spoilt["bpjr-l"], spoilt["funded"]) == ("", "")
    assert [(row["error"], row["bpjr-l"]) for row in rows.values()] == [("", "violated")] * 2


def test_two_rules_of_one_name_are_refused():
    def greedy(election):
        return []

    for rules in ([greedy, "greedy"], ["Greedy", greedy], [lambda e: [], lambda e: [1]]):
        with pytest.raises(InputError, match="two rules are called"):
            audit(TOWN, rules=rules)
    assert len(audit(TOWN, rules=[greedy, greedy, "bjr", "bjr"]).rows) == 2


class Homesick:
    """It can be packed, but not unpacked."""

    def __call__(self, election):
        return []

    def __reduce__(self):
        return int, ("far from home",)


def check_that_functions_travel(executor):
    lock = threading.Lock()

    def locked(election):
        with lock:
            return []

    rules = ["official", lambda election: [6], locked, Homesick()]
    rows = by_rule(audit([pbexact.example()], rules=rules, executor=executor))
    assert (rows["official"]["bpjr-l"], rows["<lambda>"]["funded"]) == ("violated", "6")
    for name in ("locked", "Homesick"):
        assert f"the rule {name} cannot be sent to a worker" in rows[name]["error"]


def test_a_function_reaches_another_process_or_its_row_says_why_not():
    with ProcessPoolExecutor(1, get_context("spawn")) as executor:
        check_that_functions_travel(executor)


@pytest.mark.slow
def test_and_so_on_a_dask_cluster():
    distributed = pytest.importorskip("distributed")
    with distributed.Client(n_workers=1, dashboard_address=None, host="127.0.0.1") as client:
        check_that_functions_travel(client.get_executor(pure=False))


def test_a_functions_row_is_never_reused_nor_taken_for_a_rule_of_that_name(tmp_path):
    table, answer = tmp_path / "audit.csv", [6]

    def greedy(election):
        return answer

    audit(TOWN, table, rules=[greedy], axioms=["jr"])
    answer = [1]
    (row,) = audit(TOWN, table, rules=[greedy], axioms=["bjr"]).rows
    assert (row["funded"], row["jr"]) == ("1", "")
    (row,) = audit(TOWN, table, rules=["greedy"], axioms=["bjr"]).rows
    assert (row["funded"], row["rule_options"]) == ("2,4,1,5,3", "")
    assert audit(TOWN, table, rules=[greedy], axioms=["bjr"]).rows[0]["funded"] == "1"
    answer = ["nowhere"]
    (row,) = audit(TOWN, table, rules=[greedy], axioms=["bjr"]).rows
    assert (row["funded"], row["bjr-l"]) == ("", "")


def test_an_objects_row_is_never_reused(tmp_path):
    town, table = pbexact.example(), tmp_path / "audit.csv"
    audit(town, table)
    assert audit(town.with_selected([1, 2, 4, 6]), table).rows[0]["bpjr-l"] == "satisfied"


def test_objects_get_names_of_their_own_and_the_reading_options():
    small, town = Election({"6": 1, "7": 1}, [["6"]], 1), pbexact.example()
    rows = audit([small, town, town, TOWN, small], exclude=[6]).rows
    assert len({row["file"] for row in rows}) == 5
    assert sorted(row["projects"] for row in rows) == ["1", "1", "9", "9", "9"]
    (row,) = audit(pbexact.read(TOWN, exclude=[7]), exclude=[6]).rows
    assert "read with options already" in row["error"]
    with pytest.raises(TypeError, match="add_two"):
        audit(town, add_two=True)


def test_each_rule_gets_the_options_that_are_for_it():
    town, options = (
        pbexact.example(),
        {"add_one": True, "step": 50, "no_skip": True, "ties": "dearest"},
    )
    rows = by_rule(audit(town, rules=["equal-shares", "greedy", "official"], **options))
    for rule, own in (
        ("equal-shares", {"add_one": True, "step": 50}),
        ("greedy", {"no_skip": True}),
    ):
        funded = pbexact.compute(town, rule, ties="dearest", **own).funded
        assert set(rows[rule]["funded"].split(",")) == set(funded)
    assert [row["rule_options"] for row in rows.values()] == [
        "--add-one --step 50 --ties dearest",
        "--no-skip --ties dearest",
        "",
    ]
    assert "add-one completion is for" in refusal(
        "audit", TOWN, "--rule", "bjr", "--add-one", "-o", "-"
    )
    assert "--fill needs --rule" in refusal("audit", TOWN, "--fill", "-o", "-")


def test_a_row_is_reused_only_with_the_same_options(tmp_path):
    again = partial(redone, TOWN, tmp_path / "audit.csv", rules=["official", "equal-shares"])
    assert again(axioms=["jr"])
    assert again(axioms=["ejr"], fill=True) == [("town.pb", ("official", "equal-shares"))]
    assert again(axioms=["jr"], fill=True) == [("town.pb", ("equal-shares",))]
    assert not again(axioms=["jr", "ejr"], fill=True, add_one=False, ties="first")
    assert again(axioms=["jr"]) == [("town.pb", ("equal-shares",))]


def test_the_data_frame_has_numbers_and_booleans():
    result = audit(TOWN, rules=["official", "bpjr"], axioms=["bpjr-l"], margin=True)
    frame = result.to_pandas().set_index("rule")
    assert frame["margin-bpjr-l"].to_dict() == {"bpjr": 43 / 54, "official": 3.65}
    assert (frame.voters.sum(), frame.limit.sum(), frame.feasible.dtype) == (800, 10**6, bool)
    assert frame["bpjr-l"].to_dict() == {"bpjr": "satisfied", "official": "violated"}
    cells = ["1/2..3", "", f"{10**20 - 1}/{10**20}", "1", str(10**400)]
    rows = tuple(result.rows[0] | {"margin-bpjr-l": cell} for cell in cells)
    margins = replace(result, rows=rows).to_pandas()["margin-bpjr-l"]
    assert (list(margins.isna()), list(margins >= 1)) == ([1, 1, 0, 0, 0], [0, 0, 0, 1, 1])


def test_a_row_with_an_error_has_blanks_in_the_frame_and_shows_in_a_notebook():
    result = audit([TOWN, "gone<b>.pb"], rules=["official", raising])
    frame = result.to_pandas()
    assert (frame.feasible.count(), frame.voters.count(), frame.cost.count()) == (1, 2, 1)
    assert "ZeroDivisionError" in result._repr_html_()
    assert "<b>" not in result._repr_html_()


def test_a_worker_with_an_older_version_of_a_function_says_so(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    (source := tmp_path / "edited_rule.py").write_text("def mine(election):\n    return ['1']\n")
    module = import_module("edited_rule")
    with ProcessPoolExecutor(1, get_context("spawn")) as workers:
        assert audit(TOWN, rules=[module.mine], executor=workers).rows[0]["funded"] == "1"
        source.write_text("def mine(election):\n    return ['1', '2']\n")
        row = audit(TOWN, rules=[reload(module).mine], executor=workers).rows[0]
    assert "start new workers" in row["error"]


def test_a_missing_verdict_is_missing_in_the_frame():
    frame = audit(TOWN, rules=["official", raising], axioms=["jr"]).to_pandas()
    assert frame["jr"].isna().tolist() == [False, True]
