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
from pbexact.report import comparison
from tests.literal_rules import voters_of
from tests.paths import EXAMPLES, TOWN
from tests.running import run
from tests.strategies import budgeted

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
        "not proportional: a like-minded group of 104 voters",
        "Riverside playground (90,000 EUR)",
        "Strong-BJR-L: ✗ violated (group 2). Another budget could have met it.",
        "Voters who get nothing: 118",
        "Passes by moving 200,000 EUR (cost added plus cost dropped). No smaller change passes.",
        "pbexact verify town.pb proof.json",
    ]
    places = [text.index(phrase) for phrase in expected]
    assert places == sorted(places)
    assert str(EXAMPLES) not in text


@pytest.mark.parametrize(
    ("election", "options", "phrase"),
    [
        (EXAMPLES / "paper-no-strong-budget.pb", [], "No budget could have met it."),
        (TOWN, ["--rule", "bpjr"], "This budget is proportional"),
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
    for percentile, amount in zip(comparison.PERCENTILES, measured.percentiles, strict=True):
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
