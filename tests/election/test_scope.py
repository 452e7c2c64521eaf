"""Ineligible projects, and the options that choose which projects and votes count."""

import json

import pytest

import pbexact
from pbexact import InputError, read
from tests.support.polls import poll
from tests.support.running import refusal, run


@pytest.fixture
def barred(tmp_path):
    """Project b has the share to pay for it, but too few votes."""
    ballots = ["a"] * 3 + ["b"]
    meta = {"budget": 4, "rule": "greedy", "min_project_score_threshold": 2}
    return poll(tmp_path, "a:3* b:1 c:999999999", ballots, **meta)


def test_the_default_verdict_stays_and_the_text_gives_the_other(barred):
    ran = run("check", barred, "--axiom", "bpjr-l")
    assert ran.code == 1
    assert "project b, which is not eligible: it had 1 vote, and the city required 2" in ran.out
    assert "Among eligible projects, BPJR-L is satisfied." in ran.out
    told = run("check", barred, "--json").json["axioms"]["bjr-l"]
    assert (told["ineligible"], told["among_eligible"]) == (["b"], {"status": "satisfied"})
    assert run("check", barred, "--axiom", "bpjr-l", "--eligible-only").code == 0


def test_another_group_is_told_where_the_axiom_still_fails(tmp_path):
    ballots, meta = ["a"] * 3 + ["b"] * 2, {"budget": 5, "vote_type": "cumulative"}
    scored = [f"{ballot};{1 if ballot == 'a' else 5}" for ballot in ballots]
    path = poll(tmp_path, "a:1 b:1 c:1*", scored, min_project_score_threshold=4, **meta)
    lawful, group, beyond, other, why = run("check", path).out.splitlines()[3:8]
    assert lawful.startswith("Among eligible projects, BPJR-L is violated.")
    assert group.startswith("  2 voters (40.0%) all approve project b")
    assert beyond == "Among all on the ballot, BPJR-L, the main test, is violated."
    assert other.startswith("  Group 1: 3 voters (60.0%) all approve project a")
    assert why.startswith("  But that claim uses project a, which is not eligible")


def test_a_budget_that_funds_an_ineligible_project_says_so(barred):
    mend = run("find", barred, "--axiom", "bpjr-l", "--objective", "closest").out
    assert "This budget funds project b, which is not eligible" in mend
    assert "for the official result BPJR-L is satisfied" in mend
    assert "funds 1 ineligible project (b)" in run("compute", barred, "--rule", "greedy").err
    none = run("find", barred, "--axiom", "bjr-l", "--forbid", "b").out
    assert "Among eligible projects, such a budget exists." in none


def test_voters_stay_and_so_does_what_the_result_funds(tmp_path):
    path = poll(
        tmp_path, "a:1 b:1* c:1", ["a,b", "a", "c"], budget=2, min_project_score_threshold=2
    )
    election = read(path, eligible_only=True)
    assert (election.projects, election.ballots) == (("a", "b"), ({"a", "b"}, {"a"}, set()))
    assert read(path, exclude=["b"]).selected == frozenset()
    with pytest.raises(InputError, match="unknown project 'z' in --exclude"):
        read(path, exclude=["z"])
    assert "no election is left" in refusal("check", path, "--exclude", "a,b,c")


@pytest.mark.parametrize(
    ("ballots", "meta", "options", "approved"),
    [
        (["c,c,a,b", "b"], {"vote_type": "ordinal"}, {"top": 2}, ["ac", "b"]),
        (["c,a,b", "b,a"], {"vote_type": "ordinal"}, {"top": 1, "exclude": ["c"]}, ["", "b"]),
        (["a,b;2,1.5", "c,c;1,1"], {"vote_type": "cumulative"}, {"min_points": 2}, ["a", "c"]),
        (["a,b;1,3"], {"vote_type": "scoring", "default_score": 2}, {"min_points": 2}, ["bc"]),
        (["c,a"], {}, {"top": 1}, ["ac"]),
        (["c,a", "a"], {"vote_type": "ordinal"}, {"exclude": ["c"]}, ["a", "a"]),
    ],
)
def test_what_approves_and_that_it_is_written_so(tmp_path, ballots, meta, options, approved):
    path = poll(tmp_path, "a:1* b:1 c:1", ballots, budget=1, rule="greedy", **meta)
    election = read(path, **options)
    assert list(election.ballots) == list(map(set, approved))
    assert ("--top is not used" in " ".join(election.notices)) == (not meta)
    pbexact.write(election, tmp_path / "out.pb")
    written = read(tmp_path / "out.pb")
    assert (written, written.meta["rule"]) == (election, "unknown" if meta else "greedy")


def test_rankings_of_every_project_get_a_warning_until_top_is_given(tmp_path):
    path = poll(tmp_path, "a:1* b:1", ["a,b", "b,a"], budget=1, vote_type="ordinal")
    assert "a verdict means little; say which votes approve with --top" in run("check", path).err
    run("check", path, "--html", page := tmp_path / "page.html")
    assert "a verdict means little" in page.read_text(encoding="utf-8").split("were owed")[0]
    assert run("check", path, "--top", 1).err == "notice: a ranking approves its first 1 project\n"


@pytest.mark.parametrize(
    ("table", "flags", "approved"),
    [
        ('voter_id,vote\n1,"c,a"\n2,b\n', "--top 1", ["c", "b"]),
        ('voter_id,vote,points\n1,"c,a","1,3"\n2,b,2\n', "--min-points 2", ["a", "b"]),
        ("voter_id,a,b,c\n1,3,1,2\n2,1,,2\n", "--top 2", ["bc", "ac"]),
        ("voter_id,a,b,c\n1,3,1,2\n2,1,,2\n", "--min-points 2 --exclude c", ["a", ""]),
    ],
)
def test_tables_take_the_options_too(tmp_path, monkeypatch, table, flags, approved):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "p.csv").write_text("id,cost\na,1\nb,1\nc,1\n")
    (tmp_path / "b.csv").write_text(table)
    ran = run(*f"convert --projects p.csv --ballots b.csv --limit 2 -o e.pb {flags}".split())
    assert ran.code == 0, ran.err
    assert list(read("e.pb").ballots) == list(map(set, approved))


def test_verify_says_what_the_certificate_was_made_with(barred, tmp_path):
    proof, flags = tmp_path / "proof.json", ["--eligible-only", "--exclude", "c"]
    run("check", barred, *flags, "--certificate", proof)
    forgot, same = run("verify", barred, proof), run("verify", barred, proof, *flags)
    assert (forgot.code, same.code) == (1, 0)
    assert "it was made with --eligible-only --exclude c" in forgot.out
    assert "as read with --eligible-only --exclude c" in same.out.splitlines()[0]
    run("check", barred, "--certificate", proof)
    assert json.loads(proof.read_text())["format"] == 1
    assert "was made without --eligible-only" in run("verify", barred, proof, *flags).out


@pytest.mark.parametrize(
    "change", [{"format": 2}, {"read_with": {"top": 0}}, {"read_with": {"note": "all is well"}}]
)
def test_a_faulty_record_of_the_options_is_invalid(barred, change):
    election = read(barred, eligible_only=True)
    certificate = pbexact.certify(election, ["a"])
    assert pbexact.verify(election, certificate)
    assert not pbexact.verify(election, certificate | change)


def test_a_threshold_in_points_is_not_held_against_approvals(tmp_path):
    meta = {"budget": 2, "vote_type": "cumulative", "min_project_score_threshold": 5}
    election = read(poll(tmp_path, "a:1* b:1", ["a", "b"], **meta), eligible_only=True)
    assert election.projects == ("a", "b")
    assert any("no points column" in notice for notice in election.notices)


def test_a_strong_claim_is_flagged_when_only_an_ineligible_project_makes_it_large_enough(tmp_path):
    meta = {"budget": 6, "min_project_score_threshold": 2}
    path = poll(tmp_path, "a:4* b:5 c:1", ["a"] * 4 + ["b"] * 2, **meta)
    told = run("check", path, "--json").json["axioms"]["strong-bjr-l"]
    assert (told["ineligible"], told["among_eligible"]) == (["c"], {"status": "satisfied"})


def test_a_result_less_an_excluded_project_is_not_the_official_one(tmp_path):
    path, proof = poll(tmp_path, "a:1* b:1*", ["a", "b"], budget=2), tmp_path / "proof.json"
    run("check", path, "--exclude", "b", "--certificate", proof)
    ran = run("verify", path, proof, "--exclude", "b", "--official")
    assert (ran.code, "its budget drops project b" in ran.out) == (1, True)


def test_a_written_result_has_a_label_that_its_recount_bears_out(tmp_path, barred):
    written = tmp_path / "written.pb"
    run("compute", barred, "--rule", "greedy", "--exclude", "a", "-o", written)
    assert "other file" not in read(written).meta["comment"].replace("another file", "")
    path = poll(tmp_path, "a:999999999 b:1", ["a,b", "a"], budget=2)
    run("compute", path, "--rule", "greedy", "--no-skip", "-o", written)
    assert read(written).meta["rule"] == "unknown"
