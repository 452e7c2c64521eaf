"""Several files as one election: reading, linking, writing and splitting."""

import gzip
import pickle
import zipfile
from collections import Counter

import pytest
from hypothesis import given

import pbexact
from pbexact import InputError, certify, compute, read, recount, verify
from pbexact.election.election import caps_of
from pbexact.formats import pool_files
from tests.support.audits import redone
from tests.support.paths import CITY, TOWN
from tests.support.polls import pool
from tests.support.running import refusal, run
from tests.support.strategies import SEEDS

PEOPLE = ["p907", "p31", "p5520", "p48", "p266", "p7713"]


def random_pools(rng, folder):
    """For each name, its limit, its costs, its result and its ballots."""
    pools = {}
    for number, name in enumerate(rng.sample(["b", "a", "ż", "a.b", "C"], rng.randint(2, 4))):
        ids = [f"{p}{number * (rng.random() < 0.8)}" for p in rng.sample("xyz", rng.randint(1, 3))]
        costs = {project: rng.randint(1, 5) + 5 * number for project in ids}
        funded = {project for project in costs if rng.random() < 0.4}
        voters = rng.sample(PEOPLE, rng.randint(1, 6))
        ballots = {voter: {p for p in costs if rng.random() < 0.6} for voter in voters}
        pools[name] = rng.randint(1, 30), costs, funded, ballots
        told = " ".join(f"{p}:{cost}{'*' * (p in funded)}" for p, cost in costs.items())
        rows = {voter: ",".join(sorted(ballot)) for voter, ballot in ballots.items()}
        pool(folder, name, pools[name][0], told, rows, rule="greedy")
    return pools


@given(rng=SEEDS)
def test_merging_matches_its_definition_in_any_order_of_files(tmp_path_factory, rng):
    pools = random_pools(rng, folder := tmp_path_factory.mktemp("city"))
    link, paths = rng.choice([None, "ids", "none"]), sorted(folder.iterdir())
    clash = max(Counter(p for _, costs, _, _ in pools.values() for p in costs).values()) > 1

    def called(name, project):
        return f"{name}/{project}" if clash else project

    people = {}
    for name, (*_, ballots) in pools.items():
        for voter, ballot in ballots.items():
            person = people.setdefault((voter, name if link == "none" else ""), set())
            person.update(called(name, project) for project in ballot)
    city = read(rng.sample(paths, len(paths)), link=link)
    assert city == read(folder, link=link) == pickle.loads(pickle.dumps(city))
    assert city.limit == sum(limit for limit, *_ in pools.values())
    assert city.costs == {called(n, p): c for n, own in pools.items() for p, c in own[1].items()}
    assert city.selected == {called(name, p) for name, own in pools.items() for p in own[2]}
    assert Counter(city.ballots) == Counter(map(frozenset, people.values()))
    assert {n: r.to_json() for n, r in recount(city).pools.items()} == {
        path.stem: recount(read(path)).to_json() for path in paths
    }
    capped, rule = (
        read(folder, link=link, within_caps=True),
        rng.choice(["greedy", "bpjr", "equal-shares"]),
    )
    assert {(cap.projects, cap.limit) for cap in caps_of(capped)} == {
        (frozenset(called(name, p) for p in own[1]), own[0]) for name, own in pools.items()
    }
    alone = {called(path.stem, p) for path in paths for p in compute(read(path), rule).funded}
    assert set(compute(capped, rule).funded) == alone
    pbexact.write(city, folder / "whole.txt")
    assert read(folder / "whole.txt") == city


def two(folder, first, second, columns="", **meta):
    pool(folder, "a", 5, "x:5*", {v: f"x{rest}" for v, rest in first.items()}, columns)
    pool(folder, "b", 3, "y:3*", {v: f"y{rest}" for v, rest in second.items()}, columns, **meta)
    return folder


def numbered(first, last, rest="", word=""):
    return {f"{word}{number}": rest for number in range(first, last + 1)}


@pytest.mark.parametrize(
    ("first", "second", "columns", "cause"),
    [
        (numbered(1, 5), numbered(1, 3), "", "row numbers"),
        (numbered(0, 50), numbered(3, 40), "", "row numbers"),
        (numbered(1, 9, word="voter "), numbered(1, 4, word="voter "), "", "row numbers"),
        (numbered(1, 30, ";0"), numbered(1, 20, ";0"), ";age", "row numbers"),
        (numbered(1, 5, ";NA"), numbered(1, 3, ";NA"), ";age", "row numbers"),
        ({"q": ";31", "r": ";40"}, {"q": ";31", "r": ";41"}, ";age", "'r' has one age in 'a'"),
        ({"q": ";K"}, {"q": ";M"}, ";gender", "'q' has one sex in 'a' and another in 'b'"),
    ],
)
def test_a_doubtful_link_is_a_question(tmp_path, first, second, columns, cause):
    error = refusal("check", two(tmp_path, first, second, columns))
    assert cause in error
    assert "--link ids" in error
    assert read(tmp_path, link="ids").num_voters == len(first | second)
    assert read(tmp_path, link="none").num_voters == len(first) + len(second)


@pytest.mark.parametrize(
    ("first", "second", "columns"),
    [
        (numbered(1, 50), {"7": "", "44": ""}, ""),
        ({"1": ";30", "2": ";41"}, {"1": ";30.0", "2": ";"}, ";age"),
        ({"q": ";F"}, {"q": ";k"}, ";sex"),
        (numbered(1, 5, word="n"), numbered(1, 5, word="s"), ""),
    ],
)
def test_a_safe_link_is_made(tmp_path, first, second, columns):
    city = read(two(tmp_path, first, second, columns))
    assert city.num_voters == len(first | second)
    assert any("no voter id occurs" in n for n in city.notices) == first.keys().isdisjoint(second)


def test_files_that_are_not_pools_are_refused(tmp_path):
    first = pool(tmp_path / "1", "a", 5, "x:5* y:2", {"q": "x"}, currency="EUR")
    for name, projects, meta, cause in (
        ("b", "z:1", {"currency": "PLN"}, "different currencies: 'a' is in 'EUR' and 'b' is in"),
        ("b", "y:2*", {}, "all the projects of 'b' are in 'a' too"),
        ("b", "a/x:5 a/y:2 z:1", {}, "all the projects of 'a' are in 'b' too"),
        ("a", "z:1", {}, "would both be the pool 'a'"),
    ):
        other = pool(tmp_path / "2", name, 5, projects, {"q": ""}, **meta)
        assert cause in refusal("check", first, other)


def test_the_text_says_who_voted_where_and_what_the_limit_is_made_of():
    result = run("check", CITY)
    assert "of 3 pools. 35 people voted in 1 pool and 85 people voted in 2 pools." in result.out
    assert "add up to 120,000 EUR. The official result left 0 EUR of that unspent" in result.out
    assert "--within-caps keeps them" in result.err
    document = run("check", CITY, "--within-caps", "--link", "ids", "--limit", 9, "--json").json
    assert document["city"] == {
        "pools": ["citywide", "north", "south"],
        "voted_in": {"1": 35, "2": 85},
    }
    assert document["read_with"] == {"link": "ids", "within_caps": True}
    assert document["file_limit"] == "120000"


def zipped(path, members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return path


def test_a_zip_is_read_in_memory_whatever_its_paths(tmp_path):
    north, south, citywide = (
        (CITY / f"{n}.pb").read_bytes() for n in ("north", "south", "citywide")
    )
    members = {
        "../../north.pb": north,
        "/x\\south.pb.gz": gzip.compress(south),
        "a/citywide.PB": citywide,
    }
    members |= {"__MACOSX/a/._north.pb": b"\0", "read me.txt": b"hello"}
    assert read(zipped(tmp_path / "c.zip", members)) == read(CITY)
    assert [path.name for path in tmp_path.rglob("*")] == ["c.zip"]


def test_a_bad_zip_is_refused(tmp_path, monkeypatch):
    town, path = TOWN.read_bytes(), tmp_path / "c.zip"
    assert "no .pb file in it" in refusal("check", zipped(path, {"a.csv": b""}))
    assert "unusual way" in refusal("check", zipped(path, {"a.pb": town}, zipfile.ZIP_BZIP2))
    assert "c.zip/b.pb: no META" in refusal("check", zipped(path, {"a.pb": town, "b.pb": b"?"}))
    path.write_bytes(path.read_bytes()[:-30])
    assert "damaged or cut off" in refusal("check", path)
    monkeypatch.setattr(pool_files, "MAX_FILE_BYTES", 2**20)
    assert "larger than 1 MiB" in refusal("check", zipped(path, {"a.pb": b" " * 2**21}))
    halves = {"a.pb": b" " * 600_000, "b.pb.gz": gzip.compress(b" " * 600_000)}
    assert "over 1 MiB" in refusal("check", zipped(path, halves))


def test_verify_says_when_a_file_was_renamed(tmp_path):
    paths = [pool(tmp_path, name, 5, f"x:{n}*", {"q": "x"}) for n, name in enumerate("ab", 1)]
    certificate = certify(city := read(paths), city.selected)
    assert (certificate["format"], certificate["pools"]) == (5, ["a", "b"])
    assert verify(read(paths[::-1]), certificate)
    paths[1].rename(tmp_path / "c.pb")
    assert "made with 'b' in place of 'c'" in verify(read(tmp_path), certificate).reason
    assert verify(city, certificate | {"pools": [1]}).reason == "'pools' is not a list of names"


def test_scores_thresholds_and_the_recount_are_each_pools_own(tmp_path):
    ranks = {"q": "x,y", "r": "x", "s": "y,x"}
    pool(
        tmp_path,
        "a",
        5,
        "x:5* y:1",
        ranks,
        vote_type="ordinal",
        min_project_score_threshold=4,
        rule="greedy",
    )
    pool(tmp_path, "b", 5, "u:1* v:9", {"q": "u", "r": "v"}, rule="greedy")
    assert read(tmp_path, eligible_only=True).projects == ("x", "u", "v")
    assert read(tmp_path, top=1).ballots == ({"x", "u"}, {"x", "v"}, {"y"})
    found = recount(read(tmp_path))
    assert (found.status, found.ineligible, found.funded) == ("matches", ("y",), ("x", "u"))
    assert recount(read(tmp_path, exclude=["u"])).parting == "u"
    pool(tmp_path, "c", 5, "w:1", {"q": "w"})
    assert run("recount", tmp_path).code == 3
    pool(tmp_path, "d", 5, "t:1", {"q": "t"}, rule="greedy")
    result = run("recount", tmp_path, "--json")
    assert (result.code, result.json["pools"]["c"]["status"]) == (1, "undetermined")
    assert (
        "In 1 of 4 pools, the official result differs from the recount: d."
        in run("recount", tmp_path).out
    )
    assert "--limit cannot go with several" in refusal("recount", tmp_path, "--limit", 20)


def test_a_lower_limit_leaves_each_pool_its_own_as_a_cap():
    city = read(CITY, within_caps=True).with_limit(80_000)
    assert sum(cap.limit for cap in caps_of(city)) == 120_000
    assert city.is_feasible(compute(city, "greedy").funded)
    with pytest.raises(InputError, match="over the limit; pbexact find"):
        compute(city, "bpjr")


def test_the_split_can_be_to_blame(tmp_path):
    result = run(
        "find", CITY, "--axiom", "jr", "--within-caps", "--certificate", tmp_path / "p.json"
    )
    assert result.code == 1
    assert "That rests on this cap:\n  At most 20,000 EUR may go to the pool north." in result.out
    assert "Without the caps such a budget exists, so they are to blame." in result.out
    assert run("verify", CITY, tmp_path / "p.json", "--within-caps").code == 0
    assert "made with --within-caps" in run("verify", CITY, tmp_path / "p.json").out


CATEGORIES = {"categories": "Parks,Roads", "budget_per_category": "3,4"}


def test_a_project_counts_towards_every_category_that_it_is_in(tmp_path):
    path = pool(
        tmp_path,
        "a",
        9,
        "x:3:parks,Roads* y:2:Roads* z:1:",
        {"q": "x,y"},
        rule="greedy",
        **CATEGORIES,
    )
    election = read(path, within_caps=True)
    assert {(cap.projects, cap.limit) for cap in caps_of(election)} == {
        (frozenset("x"), 3),
        (frozenset("xy"), 4),
    }
    assert election.notices == ("no entry of budget_per_category covers project z",)
    assert (
        "infeasible (1 over the cap on 'Roads' in budget_per_category)"
        in run("check", path, "--within-caps").out
    )
    assert "Passed over for breaking a cap" in run("recount", path, "--within-caps").out
    assert "a cap had too little left for it" in recount(election).summary()


@pytest.mark.parametrize(
    ("projects", "meta", "cause"),
    [
        ("x:3:Parks", {"budget_per_category": "3"}, "META has no categories"),
        ("x:3:Parks", CATEGORIES | {"budget_per_category": "3,4,5"}, "do not go one to one"),
        ("x:3:Parks", CATEGORIES | {"budget_per_category": "3,some"}, "is not an amount"),
        ("x:3", CATEGORIES, "no category column"),
        ("x:3:Parks y:1:Rods", CATEGORIES, "project 'y' has 'Rods'"),
    ],
)
def test_a_cap_that_cannot_be_read_is_never_left_out(tmp_path, projects, meta, cause):
    path = pool(tmp_path, "a", 9, projects, {"q": "x"}, **meta)
    assert cause in refusal("check", path, "--within-caps")
    assert run("check", path).code == 0


def test_a_city_goes_into_one_file_and_back_into_pools(tmp_path):
    result = run("convert", CITY, "-o", whole := tmp_path / "whole.pb")
    assert "own rules, thresholds and caps are not in it" in result.err
    limits = ["--limit", "north=20000", "--limit", "south=50000", "--limit", "citywide=50000"]
    assert run("convert", whole, "--pool", "pool", *limits, "-o", tmp_path / "c").code == 0
    certificate = certify(read(CITY, within_caps=True), [])
    assert verify(read(tmp_path / "c", within_caps=True), certificate)
    assert "also has 'citywide' (2)" in refusal(
        "convert", whole, "--pool", "pool", *limits[:4], "-o", tmp_path / "d"
    )


def tables(folder, projects, ballots):
    for name, text in (("p.csv", projects), ("b.csv", ballots)):
        (folder / name).write_text(text.replace(" ", "\n"))
    return [
        "convert",
        "--projects",
        folder / "p.csv",
        "--ballots",
        folder / "b.csv",
        "--pool",
        "Ward",
    ]


def test_one_export_becomes_a_folder(tmp_path):
    command = tables(tmp_path, "id;cost;Ward a;3;../N b;4;S c;1;S", "vote a,b b c a,c")
    result = run(*command, "--limit", "../N=3", "--limit", "s=4", "-o", tmp_path / "c")
    assert sorted(path.name for path in (tmp_path / "c").iterdir()) == ["N.pb", "s.pb"]
    assert read(tmp_path / "c" / "s.pb").ballots == ({"b"}, {"b"}, {"c"}, {"c"})
    city = pbexact.convert(
        tmp_path / "p.csv", tmp_path / "b.csv", pool="Ward", limit={"../N": 3, "S": 4}
    )
    assert (result.code, city.limit, city.num_voters) == (0, 7, 4)
    assert read(tmp_path / "c", link="ids").ballots == city.ballots
    (tmp_path / "c" / "old.pb").write_text("")
    assert "would be read as a pool" in refusal(
        *command, "--limit", "../N=3", "--limit", "s=4", "-o", tmp_path / "c"
    )


def test_pools_whose_ids_start_again_are_told_apart_by_both_tables(tmp_path):
    command = tables(
        tmp_path, "id;cost;Ward 1;3;N 1;4;S 2;1;S", "voter_id;Ward;vote q;N;1 q;S;2 r;S;1,2"
    )
    assert run(*command, "--limit", "N=3", "--limit", "S=4", "-o", tmp_path / "c").code == 0
    assert read(tmp_path / "c").ballots == ({"N/1", "S/2"}, {"S/1", "S/2"})
    assert "also has 'S' (2)" in refusal(*command, "--limit", "N=3", "-o", tmp_path / "d")


def test_an_audit_by_city_has_a_row_for_each_city_and_year(tmp_path):
    for year in (2025, 2026):
        for name, projects in (("a", "x:1*"), ("b", "y:1")):
            pool(
                tmp_path / "in",
                f"{name}{year}",
                1,
                projects,
                {"q": projects[0]},
                unit="U",
                instance=year,
            )
    pool(tmp_path / "in", "nameless", 1, "x:1*", {"q": "x"})
    (tmp_path / "in" / "b2025.pb").write_text("META\nunit;U\ninstance;2025\nPROJECTS\n")
    result = pbexact.audit(tmp_path / "in", tmp_path / "a.csv", by_city=True, recount=True)
    rows = {row["file"].rpartition("/")[2]: row for row in result.rows}
    assert rows.keys() == {"U, 2025", "U, 2026", "nameless.pb"}
    assert "b2025.pb" in rows["U, 2025"]["error"]
    assert [rows["U, 2026"][key] for key in ("voters", "limit", "bpjr-l")] == ["1", "2", "violated"]
    assert redone(tmp_path / "in", tmp_path / "a.csv", by_city=True, recount=True) == [
        ("U, 2025", (None,))
    ]
    assert len(pbexact.audit(tmp_path / "in").rows) == 5


def test_a_recount_is_of_the_result_that_the_city_now_has():
    found = recount(read(CITY).with_selected(["c1", "s1", "s2"], "greedy"))
    assert {name: own.status for name, own in found.pools.items()} == {
        "citywide": "matches",
        "north": "differs",
        "south": "matches",
    }


def test_rows_without_ids_stay_different_people_in_different_pools(tmp_path):
    command = tables(tmp_path, "id;cost;Ward 1;3;N 2;2;N 1;4;S 2;1;S", "Ward;vote N;1 N;2 S;1 S;2")
    command += ["--limit", "N=3", "--limit", "S=4", "-o", tmp_path / "c"]
    assert run(*command).code == 0
    assert read(tmp_path / "c").num_voters == 4
    assert "--exclude cannot go with --pool" in refusal(*command, "--exclude", "1")
