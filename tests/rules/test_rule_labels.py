"""META's rule is a label of Pabulib's only when that is true."""

import pytest

from pbexact import Election, read, write
from tests.support.paths import TOWN
from tests.support.running import run


def meta_after(folder, source, *arguments):
    assert run(*arguments, source, "-o", folder / "out.pb").code == 0
    return read(folder / "out.pb").meta


@pytest.mark.parametrize(
    ("rule", "label"),
    [
        ("greedy", "greedy"),
        ("equal-shares", "equalshares"),
        ("equal-shares --add-one", "equalshares/add1"),
    ],
)
def test_a_true_label_needs_no_comment(tmp_path, rule, label):
    ballots = [["a"]] * 5 + [["b"]] * 3 + [["c"]] * 2
    write(Election({"a": 40, "b": 45, "c": 60}, ballots, 100), tmp_path / "e.pb")
    meta = meta_after(tmp_path, tmp_path / "e.pb", "compute", "--rule", *rule.split())
    assert (meta["rule"], meta.get("comment")) == (label, None)


@pytest.mark.parametrize(
    "command",
    ["compute --rule equal-shares --fill", "compute --rule gpseq", "find --axiom bpjr-l"],
)
def test_any_other_rule_is_unknown_and_told_in_the_comment(tmp_path, command):
    meta = meta_after(tmp_path, TOWN, *command.split())
    assert meta["rule"] == "unknown"
    assert meta["comment"] == f"#1: The selected column comes from this rule: pbexact {command}"


@pytest.mark.parametrize("line", ["vote_type;ordinal", "min_project_score_threshold;5"])
def test_greedy_by_approvals_is_not_pabulibs_greedy_with_ranks_or_a_threshold(tmp_path, line):
    (tmp_path / "e.pb").write_text(TOWN.read_text().replace("vote_type;approval", line))
    assert (
        meta_after(tmp_path, tmp_path / "e.pb", "compute", "--rule", "greedy")["rule"] == "unknown"
    )


def test_a_new_limit_takes_the_label_from_the_old_result(tmp_path):
    meta = meta_after(tmp_path, TOWN, "convert", "--limit", "600000")
    assert (meta["rule"], meta["comment"][-30:]) == ("unknown", "greedy, with a limit of 500000")


def test_the_comment_follows_the_files_own_and_goes_with_its_result(tmp_path):
    path, election = tmp_path / "e.pb", Election({"a": 1}, [["a"]], 1, meta={"comment": "#1: Hm."})
    told = "#1: Hm. #2: The selected column comes from this rule: "
    for rule, comment in (
        ("x", f"{told}x"),
        ("y", f"{told}y"),
        (None, f"{told}y"),
        ("greedy", "#1: Hm."),
    ):
        write(election.with_selected(["a"], rule) if rule else election, path)
        election = read(path)
        assert election.meta["comment"] == comment
