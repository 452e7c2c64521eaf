import json
import os
import pty
import signal
import subprocess
import sys

import pytest

import pbexact
from pbexact import Election, read, write
from tests.literal.oracle import AXIOMS
from tests.support.paths import EXAMPLES, TOWN
from tests.support.running import PROGRAM, refusal, run

NO_STRONG = EXAMPLES / "paper-no-strong-budget.pb"
COMMANDS = ["check", "verify", "compute", "find", "audit", "convert", "separate", "generate"]


def test_check_tells_the_headline_first_and_every_verdict():
    code, out, err = run("check", TOWN)
    assert (code, err) == (0, "")
    assert (
        "BPJR-L, the main test, is violated. Not proportional: a like-minded group is "
        "short-changed.\n  Group 1: 104 voters (26.0%) all approve Riverside playground "
        "(90,000 EUR). Their share of the limit is 130,000 EUR, but the funded projects that any "
        "of them approves cost 40,000 EUR."
    ) in out
    assert "feasible (within the limit) and exhaustive" in out
    assert all(f" {axiom} " in out.lower() for axiom in AXIOMS)


@pytest.mark.parametrize("option", ["--funded=1,2,3,4,5,6,7,8,9,10", "--limit=1000"])
def test_an_infeasible_budget_is_never_called_proportional(option):
    _, out, err = run("check", TOWN, option)
    assert "the main test, is satisfied. But the budget is infeasible" in out
    assert "Proportional" not in out
    assert ("cost more than the limit" in err) == option.startswith("--limit")


def test_checks_json_has_exact_amounts_and_string_ids():
    result = run(
        "check", EXAMPLES / "paper-gpseq-fails-bpjr.pb", "--axiom", "BPJR", "bjr", "--json"
    )
    witness = {
        "voters": ["1", "2", "3", "4"],
        "projects": ["a"],
        "deserves": "2",
        "receives": "1.5",
    }
    assert result.json == {
        "format": 1,
        "funded": ["b", "c"],
        "cost": "3",
        "limit": "3",
        "feasible": True,
        "exhaustive": True,
        "axioms": {
            "bpjr-l": {"status": "violated", "witness": witness | {"size": 4, "share": "2"}},
            "bjr-l": {"status": "satisfied"},
        },
    }


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["check", TOWN, "--axiom", "bjr"], 0),
        (["check", TOWN, "--axiom", "bjr", "--axiom", "bpjr"], 1),
        (["check", TOWN, "--axiom", "bpjr", "--rule", "bpjr"], 0),
        (["check", TOWN, "--axiom", "bpjr-w", "--funded", ""], 0),
        (["check", TOWN, "--axiom", "bpjr", "--limit", "1 000,50"], 0),
        (["check", TOWN, "--time-limit", "0"], 3),
        (["check", TOWN, "--time-limit", "0", "--rule", "gpseq"], 3),
        (["find", TOWN, "--axiom", "strong-bpjr"], 0),
        (["find", TOWN, "--axiom", "strong-bpjr", "--time-limit", "0"], 3),
        (["find", TOWN, "--axiom", "bjr", "--require", "1,2,6,9"], 1),
        (["find", NO_STRONG, "--axiom", "strong-bjr"], 1),
        (["separate", "--satisfies", "bjr", "--violates", "bpjr"], 0),
        (["separate", "--satisfies", "bpjr", "--violates", "bjr"], 1),
        (["separate", "--rule", "greedy", "--violates", "bjr", "--time-limit", "0"], 3),
    ],
)
def test_exit_codes_are_the_same_for_text_and_json(arguments, code):
    as_json = run(*arguments, "--json")
    assert (run(*arguments).code, as_json.code, as_json.json["format"]) == (code, code, 1)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (
            ["check", TOWN, "--funded", "1,100"],
            "unknown project '100' in --funded; did you mean '10'",
        ),
        (["check", EXAMPLES / "twon.pb"], "no such file; did you mean 'town.pb'"),
        (["check", EXAMPLES.parent / "docs"], "no .pb or .pb.gz files in this folder"),
        (["check", TOWN, "--axiom", "bpjr-v"], "did you mean 'bpjr-"),
        (["check", TOWN, "--engine", "cp-sat"], "did you mean 'cpsat'"),
        (["check", TOWN, "--funded", "1", "--rule", "bjr"], "not both"),
        (["check", TOWN, "--limit", "-4"], "negative"),
        (["check", TOWN, "--time-limit", "nan"], "time limit"),
        (["check", TOWN, "--workers", "0"], "workers"),
        (["check", TOWN, "--certificate", TOWN], "is also an input"),
        (["check", TOWN, "--html", EXAMPLES / "nowhere" / "x.html"], "folder does not exist"),
        (["compute", TOWN, "--rule", "gpseq", "-o", TOWN], "is also an input"),
        (["compute", TOWN], "--rule"),
        (["verify", TOWN, TOWN], "not valid JSON"),
        (["separate", "--violates", "bjr"], "exactly one of"),
        (["convert", "-o", "x.pb"], "pass --projects"),
        (["chek"], "did you mean 'check'"),
    ],
)
def test_bad_input_is_one_line_with_the_cause(arguments, cause):
    assert cause in refusal(*arguments)


def test_a_file_without_a_result_gets_advice_on_the_options(tmp_path):
    run("generate", "x3c", "-o", tmp_path / "e.pb")
    assert "pass --funded ID,ID,... or --rule" in refusal("check", tmp_path / "e.pb")


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_examples(command):
    code, out, _ = run(command, "--help")
    assert code == 0
    assert f"pbexact {command} " in out.partition("Example")[2]


def test_version():
    assert run("--version") == (0, f"pbexact {pbexact.__version__}\n", "")


@pytest.mark.parametrize(
    ("arguments", "claim"),
    [
        (["check", TOWN], "BPJR-L violated"),
        (["find", TOWN, "--axiom", "bpjr"], "BPJR-L satisfied"),
        (["find", NO_STRONG, "--axiom", "strong-bjr"], "no budget within the limit satisfies"),
    ],
)
def test_verify_confirms_a_certificate_and_says_what_it_claims(tmp_path, arguments, claim):
    path = tmp_path / "proof.json"
    run(*arguments, "--certificate", path)
    code, out, _ = run("verify", arguments[1], path)
    assert code == 0
    assert claim in " ".join(out.split())
    other = run("verify", arguments[1], path, "--limit", "7", "--json")
    assert (other.code, other.json["status"]) == (1, "invalid")


def test_verify_exits_3_on_the_solvers_word(tmp_path):
    certificate = pbexact.certify(read(TOWN), [1, 2, 4, 6], ["bpjr"])
    certificate["axioms"]["bpjr-l"]["proof"] = {"by": "solver"}
    (tmp_path / "proof.json").write_text(json.dumps(certificate))
    assert run("verify", TOWN, tmp_path / "proof.json").code == 3


@pytest.mark.parametrize(
    "arguments",
    [
        ["compute", TOWN, "--rule", "gpseq"],
        ["compute", TOWN, "--rule", "bpjr"],
        ["find", TOWN, "--axiom", "bpjr", "--objective", "closest"],
        ["separate", "--rule", "gpseq", "--violates", "bpjr"],
    ],
)
def test_the_written_election_has_the_budget_as_selected(tmp_path, arguments):
    text = run(*arguments, "-o", tmp_path / "e.pb").out
    assert read(tmp_path / "e.pb").selected == set(run(*arguments, "--json").json["funded"])
    assert arguments[0] == "separate" or "Riverside playground" in text.partition("Add ")[2]


def test_find_says_what_proportionality_costs(tmp_path):
    write(Election(dict.fromkeys("abcd", 1), [{"a", "b", "c"}] * 2 + [{"d"}], 3), tmp_path / "e.pb")
    out = run("find", tmp_path / "e.pb", "--axiom", "bjr", "--objective", "votes").out
    assert "the optimum is 6, so proportionality costs 1 (16.7%)" in out


def test_names_cannot_steer_the_terminal(tmp_path):
    name, meta = "\x1b[2J[bold]Park\u202e\nfake", {"currency": "\x1b[0m", "unit": "\x07"}
    election = Election({"a\x1b": 1}, [{"a\x1b"}], 1, selected=[], names={"a\x1b": name}, meta=meta)
    write(election, tmp_path / "e.pb")
    for arguments in (["check"], ["compute", "--rule", "bpjr"], ["find", "--axiom", "bjr"]):
        out = run(*arguments, tmp_path / "e.pb").out
        assert r"\x1b[2J[bold]Park\u202e fake" in out
        assert all(line.isprintable() for line in out.split("\n"))


def test_the_same_input_gives_the_same_bytes_and_may_come_on_standard_input():
    def output(seed):
        arguments = "find - --axiom strong-bpjr --objective coverage --workers 1"
        command = [*PROGRAM, *arguments.split()]
        environment = os.environ | {"PYTHONHASHSEED": seed}
        return subprocess.run(
            command, input=TOWN.read_bytes(), capture_output=True, env=environment, check=True
        ).stdout

    assert output("1") == output("2")


def test_a_terminal_shows_progress_and_ctrl_c_leaves_no_traceback(tmp_path):
    write(pbexact.generate("partition", size=70, digits=30, with_budget=True), tmp_path / "e.pb")
    ours, theirs = pty.openpty()
    command = [*PROGRAM, "check", tmp_path / "e.pb", "--axiom", "bpjr", "--time-limit", "60"]
    process = subprocess.Popen(command, stderr=theirs, env=os.environ | {"TERM": "xterm"})
    os.close(theirs)
    seen = b""
    while b"Checking BPJR-L" not in seen:
        seen += os.read(ours, 4096)
    process.send_signal(signal.SIGINT)
    while b"pbexact: interrupted" not in seen:
        seen += os.read(ours, 4096)
    assert process.wait() == 130
    assert b"Traceback" not in seen


DROPPING_CTRL_C = """
import contextlib, signal
from pbexact.__main__ import main
from pbexact.checking import verdicts

def dropping(activity):
    with contextlib.suppress(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)

verdicts.announce = dropping
main()
"""


def test_ctrl_c_stops_the_program_even_if_a_library_drops_it():
    command = [sys.executable, "-c", DROPPING_CTRL_C, "check", TOWN]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, result.stdout, result.stderr) == (130, "", "pbexact: interrupted\n")
