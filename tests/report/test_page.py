"""The web page, as text and in headless Chromium."""

import html
import os
import re
import shlex
import shutil
from dataclasses import replace

import pytest
from hypothesis import given

import pbexact
from pbexact import Election
from pbexact.assessing import alternatives as comparison
from pbexact.assessing.assessment import PERCENTILES
from pbexact.assessing.owed import owed_and_near
from pbexact.checking.verdicts import checked_budget
from pbexact.rules import computing
from tests.literal.later_axioms import Definition
from tests.literal.rules import voters_of
from tests.support.audits import redone
from tests.support.paths import EXAMPLES, TOWN
from tests.support.polls import poll
from tests.support.running import run
from tests.support.strategies import budgeted

NAMES = ["<script>document.title='run'</script>", "<img src=x> {{ 7*7 }}", "حديقة 公園", "W" * 150]


def written(folder, election, *options):
    if isinstance(election, Election):
        pbexact.write(election, election := folder / "e.pb")
    result = run("check", election, "--html", folder / "page.html", *options)
    assert result.code != 70, result.err
    return folder / "page.html"


def words(page):
    text = re.sub(r"<style.*?</style>|<[^>]*>", "", page.read_text(encoding="utf-8"), flags=re.S)
    return " ".join(html.unescape(text).split())


def test_the_page_tells_the_answer_the_group_and_the_alternatives(tmp_path):
    text = words(written(tmp_path, TOWN, "--axiom", "bjr"))
    expected = [
        "not proportional: a like-minded group of 73 voters",
        "follow the city's rules? ✓ Yes",
        "is 3.7 times as large as it needs to be",
        "Riverside bus shelters (25,000 EUR)",
        "Which projects were owed? 3 unfunded projects.",
        "Not to the first rung.",
        "Another budget could have met it.",
        "Voters who get nothing: 118",
        "Passes by moving 200,000 EUR (cost added plus cost dropped). No smaller change passes.",
        "Completed: voters spend equal shares",
        "pbexact verify town.pb proof.json",
    ]
    places = [text.index(phrase) for phrase in expected]
    assert places == sorted(places)
    assert str(EXAMPLES) not in text


@pytest.mark.parametrize(
    ("election", "options", "phrase"),
    [
        (EXAMPLES / "paper-no-strong-budget.pb", [], "No budget could have met it."),
        (TOWN, ["--rule", "bpjr"], "The nearest group is 20% too small."),
        (TOWN, ["--funded", "1,2,3,4,5,6,7,8,9,10"], "But it costs more than the limit."),
        (TOWN, ["--funded", "", "--limit", "0"], "0 projects for 0 EUR"),
        (TOWN, ["--time-limit", "0"], "was not settled within the time limit"),
    ],
)
def test_each_kind_of_answer(tmp_path, election, options, phrase):
    assert phrase in words(written(tmp_path, election, *options))


def test_a_mend_that_is_not_proved_closest_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(
        comparison, "find", lambda *a, **k: replace(pbexact.find(*a, **k), optimal=False)
    )
    assert "not proved closest" in words(written(tmp_path, TOWN))


def test_equal_shares_says_when_it_is_not_completed(tmp_path, monkeypatch):
    def too_slow(*arguments):
        raise pbexact.OutOfTimeError

    monkeypatch.setattr(computing, "add_one", too_slow)
    assert "Not completed, as add-one took too long" in words(written(tmp_path, TOWN))


def test_an_ineligible_project_is_marked_and_both_answers_are_given(tmp_path):
    meta = {"budget": 4, "rule": "greedy", "min_project_score_threshold": 2}
    text = words(written(tmp_path, poll(tmp_path, "a:3* b:1", ["a", "a", "a", "b"], **meta)))
    for phrase in (
        "proportional among the projects that were eligible, but not among all",
        "project b 1 not eligible it had 1 vote",
        "among eligible projects, up to the core",
        "It funds 1 ineligible project",
    ):
        assert phrase in text


@given(budgeted(voters=6))
def test_each_owed_project_has_its_own_literal_ratio(case):
    election, funded = case
    least = {}
    for _, (project,), pot in Definition(election, "ejr+", funded).short_changed():
        least[project] = min(pot, least.get(project, pot))
    owed, near = owed_and_near(checked_budget(election, funded))
    expected = {project: election.limit / pot for project, pot in least.items() if election.limit}
    assert {row.project: row.ratio for row in (*owed, *near)} == expected
    assert [row.ratio for row in owed] == sorted(
        (r for r in expected.values() if r >= 1), reverse=True
    )


def test_a_corpus_page_has_rates_and_margins_and_its_table_resumes(tmp_path):
    table, page = tmp_path / "audit.csv", tmp_path / "audit.html"
    flags = ["--rule", "official", "--rule", "bpjr", "--axiom", "bpjr-l,pareto", "--jobs", 1]
    assert run("audit", TOWN, *flags, "--html", page, "-o", table).code == 0
    assert "BPJR-L0.0% 0 of 1100.0% 1 of 1" in words(page)
    assert "official median 3.7, greatest 3.7 bpjr median 0.8" in words(page)
    assert ",73/20," in table.read_text()
    assert not redone(TOWN, table, axioms=["bpjr-l"], margin=True)
    assert redone(TOWN, table, axioms=["jr"], margin=True)
    assert run("audit", TOWN, "--html", TOWN).code == 2


def test_notices_are_shown_voter_ids_are_not_and_the_commands_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = re.sub(r"^\d+;([\d,]+)$", r"resident;\1", TOWN.read_text(), flags=re.M)
    (tmp_path / "my town.pb").write_text(text)
    page = written(tmp_path, "my town.pb", "--allow", "repeated-voters", "--funded", "1,2")
    assert "a voter id is repeated" in words(page)
    assert "resident" not in page.read_text(encoding="utf-8")
    commands = re.findall(r"pbexact ((?:check|verify) .*?proof\.json)", words(page))
    assert [run(*shlex.split(command)).code for command in commands] == [0, 0]


@given(budgeted(voters=12))
def test_the_spread_matches_a_sorted_list_of_voters(case):
    election, funded = case
    measured = comparison.measured(election, "", "", tuple(funded), "unknown")
    amounts = sorted(election.cost(ballot & funded) for ballot in voters_of(election))
    for percentile, amount in zip(PERCENTILES, measured.percentiles, strict=True):
        assert amount == next(
            a for n, a in enumerate(amounts, 1) if 100 * n >= percentile * len(amounts)
        )
    assert measured.with_nothing == sum(not ballot & funded for ballot in voters_of(election))


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    if not (path := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(
            executable_path=path, args=flags, chromium_sandbox=os.geteuid() != 0
        )


def test_in_a_browser_names_stay_text_nothing_is_fetched_and_a_phone_fits(tmp_path, browser):
    names, meta = dict(enumerate(NAMES)), {"unit": NAMES[0], "currency": "<b>"}
    election = Election(
        dict.fromkeys(names, 10**12), [names], 10**13, selected=[], names=names, meta=meta
    )
    address, requests = written(tmp_path, election).as_uri(), []
    tab = browser.new_page(viewport={"width": 320, "height": 640})
    tab.on("request", lambda request: requests.append(request.url))
    tab.goto(address)
    assert requests == [address]
    assert tab.locator("script, img").count() == 0
    assert all(name in tab.inner_text("body") for name in NAMES)
    assert tab.locator("svg .verdict").count() == 10
    for medium in ("screen", "print"):
        tab.emulate_media(media=medium)
        assert tab.evaluate("document.documentElement.scrollWidth") <= 320
        assert tab.locator("svg").is_visible() == (medium == "print")
    tab.emulate_media(media="screen")
    tab.get_by_text("The ten tests of").click()
    spills = """svg => [...svg.querySelectorAll("text")].some(text => {
        let box = text;
        while (box.tagName != "rect") box = box.previousElementSibling;
        return text.getBoundingClientRect().right > box.getBoundingClientRect().right;
    })"""
    assert tab.locator("svg").is_visible()
    assert not tab.locator("svg").evaluate(spills)
