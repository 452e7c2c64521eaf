"""A city's page: its pools, the groups that they leave out, and the split."""

import pbexact
from tests.support.pages import words, written
from tests.support.paths import CITY
from tests.support.polls import pool


def ballots(*blocks):
    """Each block is a range of people, and their vote."""
    return {f"p{n * 7919}": vote for start, end, vote in blocks for n in range(start, end)}


def page_of(folder):
    return words(pbexact.page(pbexact.read(folder)))


def test_the_verdict_comes_first_and_then_the_pools(tmp_path):
    text = words(written(tmp_path, CITY))
    order = ["Yes, 35 voters", "no fair result was possible", "How does each pool fare alone?"]
    assert sorted(order, key=text.index) == order
    assert "North 60 voters333 EUR✓ same✓ none" in text
    assert "pbexact verify city proof.json" in text


def test_within_caps_the_page_promises_no_mend(tmp_path):
    text = words(written(tmp_path, CITY, "--within-caps"))
    assert "Nothing within the caps" in text
    assert "always passes" not in text
    assert "pbexact recount city --within-caps" in text


def test_a_group_that_one_pool_leaves_out_may_be_served_in_another(tmp_path):
    pool(tmp_path, "north", 100, "a:100* b:40", ballots((0, 60, "a"), (60, 100, "b")))
    pool(tmp_path, "wide", 100, "c:100*", ballots((0, 85, "c")))
    text = page_of(tmp_path)
    assert "Not left out in the city as a whole (1) north. 40 voters all voted for" in text
    assert "25 of them got something in another pool." in text
    pool(tmp_path, "wide", 100, "c:100*", ballots((0, 80, "c")))
    assert "Left out in the city as a whole too, wholly or in part (1) north." in page_of(tmp_path)


def test_no_small_count_of_people_is_shown(tmp_path):
    pool(tmp_path, "north", 100, "a:100* b:40", ballots((0, 60, "a"), (60, 100, "b")))
    pool(tmp_path, "wide", 100, "c:100*", ballots((0, 97, "c")))
    pool(tmp_path, "tiny", 70, "d:70* e:30", ballots((0, 4, "d"), (4, 7, "e")))
    text = page_of(tmp_path)
    assert "Most or all of them got something in another pool." in text
    assert "tiny fewer than 10 voters" in text
    assert "tiny. Fewer than 10 voters all voted for" in text
    assert "100 people voted in 1 to 3 pools" in text


def test_a_pools_name_stays_text(tmp_path):
    pool(tmp_path, "a", 2, "a:2* b:1", ballots((0, 1, "a"), (1, 2, "b")), subunit="<i>x")
    pool(tmp_path, "<b>", 1, "c:1", ballots((0, 1, "c")), rule="greedy")
    page = pbexact.page(pbexact.read(tmp_path))
    assert "&lt;i&gt;x" in page
    assert "<i>" not in page
    assert "&lt;b&gt;" in page
    assert "<bdi><b>" not in page
