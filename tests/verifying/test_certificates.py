import copy
import json
import subprocess
import sys
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pbexact
from pbexact import Election, InputError, certify, verify
from pbexact.axioms.verdict import check_json
from pbexact.certificate.hashed import budget_digest
from pbexact.checking.depth_first import DepthFirst
from pbexact.formats.certificates import read_certificate
from pbexact.verifying.rows import hashed_rows
from tests.literal import oracle
from tests.literal.oracle import Oracle
from tests.support.forging import claims_are_true, mutate
from tests.support.strategies import budgeted, random_budget

COSTS = {"a": 2, "b": 2, "c": 3, "d": 1}
BALLOTS = {"u": "ac", "v": "bc", "w": "bc", "x": "ac", "y": "d", "z": "d"}
FUNDED = ["a", "b"]


def small(costs=COSTS, ballots=BALLOTS, limit=6):
    return Election(costs, {voter: set(ballot) for voter, ballot in ballots.items()}, limit)


def with_branches():
    """An election whose proof of BPJR-L needs a case tree, and that proof."""
    election = small({"a": 2, "b": 2, "c": 3}, {"u": "ac", "v": "bc", "w": "bc", "x": "ac"}, 5)
    return election, certify(election, FUNDED, ["bpjr-l"])


@settings(max_examples=3 * settings().max_examples)
@given(budgeted(voters=25, projects=10), st.sets(st.sampled_from(oracle.AXIOMS)))
def test_every_certificate_made_is_valid_after_a_trip_through_json(case, axioms):
    certificate = json.loads(json.dumps(certify(*case, sorted(axioms) or None)))
    assert verify(case[0], certificate).status == "valid"


def test_the_order_of_rows_does_not_matter():
    reordered = small(dict(reversed(COSTS.items())), dict(reversed(BALLOTS.items())))
    assert verify(reordered, certify(small(), FUNDED))


@pytest.mark.parametrize(
    ("other", "reason"),
    [
        (small(costs=COSTS | {"d": 2}), "another election"),
        (small(ballots=BALLOTS | {"z": "ad"}), "another election"),
        (small(ballots=BALLOTS | {"new": "d"}), "another election"),
        (small(limit=7), "another limit"),
    ],
)
def test_a_changed_election_is_refused(other, reason):
    result = verify(other, certify(small(), FUNDED))
    assert result.status == "invalid"
    assert reason in result.reason


def rests_on(certificate, axiom, other):
    certificate["axioms"][axiom] = {
        "status": "satisfied",
        "proof": {"by": "implication", "from": other},
    }


def test_two_axioms_cannot_rest_on_each_other():
    election = small(limit=4)  # All is spent, so each -l axiom and its -w imply each other.
    certificate = certify(election, FUNDED, ["bpjr-l"])
    rests_on(certificate, "bpjr-l", "bpjr-w")
    rests_on(certificate, "bpjr-w", "bpjr-l")
    assert "in a circle" in verify(election, certificate).reason


def test_the_solvers_word_is_never_valid(monkeypatch):
    monkeypatch.setattr(DepthFirst, "tree", lambda *_: None)
    election, certificate = with_branches()
    rests_on(certificate, "bpjr-w", "bpjr-l")
    result = verify(election, certificate)
    assert certificate["axioms"]["bpjr-l"]["proof"] == {"by": "solver"}
    assert result.status == "unproven"
    assert "bpjr-w rests on the solver's word" in result.reason
    with pytest.raises(pbexact.UndecidedError):
        bool(result)


def test_an_undecided_claim_is_unproven():
    assert verify(small(), certify(small(), FUNDED, time_limit=0)).status == "unproven"


def random_tree(rng, projects, funded, depth):
    if not depth or rng.random() < 0.1:
        return ["closed"]
    question = rng.choice([f"bundle:{p}" for p in projects] + [f"received:{p}" for p in funded])
    rest = [p for p in projects if question != f"bundle:{p}"] or projects
    return [question, *(s for _ in "yn" for s in random_tree(rng, rest, funded, depth - 1))]


@given(budgeted(), st.randoms(use_true_random=True))
def test_no_forged_proof_makes_a_violated_axiom_valid(case, rng):
    election, funded = case
    literal, honest = Oracle(election), certify(election, funded)
    priced = [p for p in election.projects if election.costs[p]]
    unfunded = [p for p in priced if p not in funded]
    for axiom in (a for a in oracle.AXIOMS if not literal.satisfies(funded, a)):
        proofs = [{"by": "recount"}, *({"by": "implication", "from": a} for a in oracle.AXIOMS)]
        for depth in range(6):
            rng.shuffle(unfunded)
            cases = [
                {"project": p, "tree": random_tree(rng, [*set(priced) - {p}] or [p], funded, depth)}
                for p in unfunded
            ]
            proofs.append({"by": "cases", "cases": cases})
        for proof in proofs:
            claims = honest["axioms"] | {axiom: {"status": "satisfied", "proof": proof}}
            assert verify(election, honest | {"axioms": claims}).status == "invalid"


@pytest.mark.slow
@given(budgeted(), st.randoms(use_true_random=True))
def test_claims_moved_to_another_budget_or_axiom_are_valid_only_where_true(case, rng):
    election, funded = case
    honest = certify(election, funded)
    for other in (funded, random_budget(rng, election), funded - {rng.choice(election.projects)}):
        frame = check_json(election, tuple(other), {}) | {
            "election_sha256": hashed_rows(election).digest,
            "funded_sha256": budget_digest(other),
        }
        for axiom, claim in product(oracle.AXIOMS, honest["axioms"].values()):
            forged = frame | {"axioms": {axiom: claim}}
            assert verify(election, forged).status != "valid" or claims_are_true(election, forged)


@given(budgeted(), st.randoms(use_true_random=True))
def test_no_mutation_makes_a_false_claim_valid_or_crashes_the_checker(case, rng):
    honest = certify(*case)
    for _ in range(30):
        mutant = copy.deepcopy(honest)
        for _ in range(rng.randint(1, 3)):
            mutate(rng, mutant)
        try:
            is_valid = verify(case[0], mutant).status == "valid"
        except InputError:
            assert mutant.get("format") != 1 or type(mutant["format"]) is not int
        else:
            assert not is_valid or claims_are_true(case[0], mutant)


def test_an_oversized_file_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("pbexact.formats.certificates.MAX_CERTIFICATE_BYTES", 2**20)
    (tmp_path / "c.json").write_text(" " * (2**20 + 1))
    with pytest.raises(InputError, match="larger than 1 MiB"):
        read_certificate(tmp_path / "c.json")


def test_verify_runs_without_a_solver_or_the_checking_code(tmp_path):
    election, certificate = with_branches()
    pbexact.write(election, tmp_path / "e.pb")
    (tmp_path / "c.json").write_text(json.dumps(certificate))
    program = (
        "import sys; sys.modules.update(dict.fromkeys(['ortools', 'numpy', 'pbexact.checking']));"
        "from pbexact.__main__ import main; main()"
    )
    command = [sys.executable, "-c", program, "verify", tmp_path / "e.pb", tmp_path / "c.json"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")
