"""The page on many elections."""

import pbexact
from pbexact import Election
from tests.support.audits import redone
from tests.support.pages import words
from tests.support.paths import TOWN
from tests.support.running import run


def test_it_has_rates_and_margins_and_its_table_resumes(tmp_path):
    table, page = tmp_path / "audit.csv", tmp_path / "audit.html"
    flags = ["--rule", "official", "--rule", "bpjr", "--axiom", "bpjr-l,pareto", "--jobs", 1]
    assert run("audit", TOWN, *flags, "--html", page, "-o", table).code == 0
    assert "BPJR-L0.0% 0 of 1100.0% 1 of 1" in words(page)
    assert "official median 3.7, greatest 3.7 (town.pb)" in words(page)
    assert "bpjr median 0.8" in words(page)
    assert ",73/20," in table.read_text()
    assert not redone(TOWN, table, axioms=["bpjr-l"], margin=True)
    assert redone(TOWN, table, axioms=["jr"], margin=True)
    assert run("audit", TOWN, "--html", TOWN).code == 2


def test_it_names_the_elections_behind_each_figure_worst_first(tmp_path):
    for name, limit in (("a", 3), ("b<i>", 8), ("c", 1), ("d", 6)):
        election = Election({"x": 1, "y": 1}, [["x"], ["y"]], limit, meta={"rule": "greedy"})
        pbexact.write(election.with_selected(["x"], "greedy"), tmp_path / f"{name}.pb")
    (tmp_path / "broken.pb").write_text("nonsense")
    page = tmp_path / "audit.html"
    run("audit", tmp_path, "--axiom", "jr", "--recount", "--jobs", 1, "--html", page)
    text = words(page)
    assert "It fails in 3 of 4 elections" in text
    assert "b<i>.pb ✗ 4 d.pb ✗ 3 a.pb ✗ 1.5 c.pb ✓ 0.5" in text
    assert "median 2.3, greatest 4 (b<i>.pb)" in text
    assert "could not be tested broken.pb: official" in text
    assert "Where it matches (1) c.pb" in text
    assert tmp_path.name not in text
