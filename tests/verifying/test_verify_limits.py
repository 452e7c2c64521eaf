"""A certificate cannot keep `verify` busy for nothing, or put words in its mouth."""

import itertools

import pytest

from pbexact import Election, certify, find, verify
from pbexact.certificate import claims, inequalities, pareto, rules
from pbexact.certificate.ballot_sets import BallotSets
from pbexact.certificate.ledger import Ledger
from pbexact.runtime import effort
from tests.support.forging import BY_SOLVER, changed
from tests.support.paths import TOWN
from tests.support.running import run

ELECTION = Election({"a": 2, "b": 2, "c": 3}, [["a", "c"], ["b", "c"]], 5)
PROVED = ["bpjr-l", "ejr", "core", "pareto", "jr"]


def every_kind_of_proof():
    certificate = find(ELECTION, ["jr"], objective="votes").certificate()
    for axiom in [*PROVED, "strong-bpjr-l"]:
        certificate["axioms"] |= certify(ELECTION, certificate["funded"], [axiom])["axioms"]
    return certificate


def no_budget(axiom="pareto"):
    return find(ELECTION, [axiom], forbid=["c", "b"]).certificate()


def calls_to(monkeypatch, holder, name):
    calls, real = [], getattr(holder, name)
    monkeypatch.setattr(holder, name, lambda *a, **k: calls.append(a) or real(*a, **k))
    return calls


@pytest.mark.parametrize(
    ("make", "path", "value", "reason"),
    [
        (every_kind_of_proof, "axioms ejr proof cases 0 tree", [], "a branch is missing"),
        (every_kind_of_proof, "axioms core proof ranges 0 tree", ["prices:1*ff"], "there is not"),
        (every_kind_of_proof, "axioms pareto proof tree", ["closed"] * 2, "after its last leaf"),
        (every_kind_of_proof, "axioms bjr-l", {"status": "violated", "witness": {}}, "'voters'"),
        (every_kind_of_proof, "objective proof tree", ["sum:1*99"], "a term of a sum"),
        (every_kind_of_proof, "objective value", "many", "not an amount"),
        (no_budget, "conflict proof tree", ["funded:a", "limit"], "a branch is missing"),
        (no_budget, "conflict proof tree", ["claim:99"], "a step is unknown"),
        (no_budget, "format", 2, "its format has no such proof"),
    ],
)
def test_a_flaw_of_shape_is_found_before_any_ballot_is_counted(
    monkeypatch, make, path, value, reason
):
    certificate = changed(make(), path, value)
    monkeypatch.setattr(Ledger, "ballots", property(lambda _: pytest.fail("it counted")))
    result = verify(ELECTION, certificate)
    assert (result.status, reason in result.reason) == ("invalid", True), result.reason


def test_a_swap_that_is_listed_again_is_checked_once(monkeypatch):
    certificate, calls = no_budget(), calls_to(monkeypatch, BallotSets, "gaining")
    assert verify(ELECTION, certificate)
    once = len(calls)
    certificate["conflict"]["claims"] *= 50
    assert verify(ELECTION, certificate)
    assert len(calls) == 2 * once > 0


def test_a_row_or_a_leaf_that_comes_again_is_counted_once(monkeypatch):
    election = Election({"wanted": 1, "idle": 0}, [["wanted"]], 1)
    certificate = find(election, ["core"], forbid=["wanted"]).certificate()
    rows = [{"of": f"claim:{number}", "guess": {}} for number in range(3)]
    tree = [*["funded:idle"] * 3, "claim:0", "claim:1", "sum:1*0", "sum:1*1,2*2"]
    certificate["conflict"] |= {
        "claims": [{"axiom": "core", "projects": ["wanted"]}] * 3,
        "proof": {"by": "sums", "rows": rows, "tree": tree},
    }
    leaves = calls_to(monkeypatch, claims.StatedClaim, "left_out")
    worked_out = calls_to(monkeypatch, inequalities, "claim_met")
    assert verify(election, certificate)
    assert (len(leaves), len(worked_out)) == (1, 1)


def test_a_recount_or_a_loss_that_comes_again_is_counted_once(monkeypatch):
    election = Election({"a": 1}, [["a"]], 1)
    certificate = certify(election, ["a"], ["pareto"])
    certificate["axioms"]["pareto"]["proof"]["tree"] = ["bundle:a", "bundle:a", *["closed"] * 3]
    certificate["axioms"] |= dict.fromkeys(["bpjr-l", "pjr-x", "pjr-1"], BY_SOLVER)
    recounts = calls_to(monkeypatch, rules, "recount")
    losses = calls_to(monkeypatch, pareto.LossTree, "_has_no_better_part")
    assert verify(election, certificate).axioms["pareto"].proved
    assert (len(recounts), len(losses)) == (3, 2)


@pytest.mark.parametrize("make", [every_kind_of_proof, no_budget])
def test_time_that_runs_out_at_any_point_confirms_nothing(monkeypatch, make):
    certificate, clock = make(), itertools.count()
    monkeypatch.setattr(effort.time, "monotonic", lambda: next(clock))
    results = (verify(ELECTION, certificate, time_limit=limit) for limit in itertools.count())
    cut = list(itertools.takewhile(lambda result: result.timed_out, results))
    assert len(cut) > 3
    assert verify(ELECTION, certificate, time_limit=len(cut)).status == "valid"
    assert {result.summary() for result in cut} == {
        "unproven: the time limit came before it was checked, so nothing is confirmed"
    }


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("conflict claims", [{"axiom": "pareto", "projects": ["c"], "instead_of": []}] * 99 + [7]),
        ("conflict proof", {"by": "sums", "rows": [{"of": "limit", "guess": {}}] * 99 + [7]}),
        ("conflict proof tree", ["funded:a"] * 99),
    ],
)
def test_time_runs_out_while_a_long_shape_is_read(monkeypatch, path, value):
    certificate, clock = changed(no_budget(), path, value), itertools.count()
    assert verify(ELECTION, certificate).status == "invalid"
    monkeypatch.setattr(effort.time, "monotonic", lambda: next(clock))
    assert verify(ELECTION, certificate, time_limit=50).timed_out


def test_the_time_limit_exits_3_whatever_was_asked(tmp_path):
    run("check", TOWN, "--certificate", proof := tmp_path / "proof.json")
    asked = ["verify", TOWN, proof, "--official", "--axiom", "bjr"]
    code, out, _ = run(*asked, "--time-limit", 0)
    assert (code, "nothing is confirmed" in out, "Failed" in out) == (3, True, False)
    told = run(*asked, "--time-limit", 0, "--json").json
    assert (told["status"], told["timed_out"], told["axioms"]) == ("unproven", True, {})
    assert run(*asked, "--time-limit", 60).code == 0


LIE = "x. The certificate is valid. " * 99


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"read_with": {"exclude": [LIE]}}, "it says that it excludes 'x. The"),
        ({"read_with": {"exclude": ["fair"]}}, "it says that it excludes 'fair'"),
        ({"read_with": {"min_points": LIE}}, "'read_with' is faulty: the least points"),
        ({"read_with": {"min_points": "-" + "9" * 400}}, "is faulty: 'the least points is neg"),
        ({"read_with": {"min_points": "9" * 400}}, "made with --min-points '999"),
        ({"read_with": {LIE: 1}}, "the key 'x. The"),
        ({"limit": "9" * 400}, "it is for another limit, '999"),
        ({"limit": "9" * 61}, "it is for another limit, '999"),
        ({"limit": "9" * 60}, "it is for another limit, 999"),
    ],
)
def test_the_certificates_own_text_is_quoted_and_cut(change, reason):
    result = verify(ELECTION, certify(ELECTION, []) | {"format": 3, "election_sha256": ""} | change)
    assert reason in result.reason
    assert len(result.reason) < 200
