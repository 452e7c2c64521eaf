"""What a column's title suggests that it holds.

Most of these tests choose no column for a role. They find columns that were passed over and could
have changed the result.
"""

import re

from pbexact.election.vocabulary import any_of, folded, has_word, known, words

TRAITS = ("age", "sex", "neighborhood", "district")


def _says(title: str, keys: str, others: str = "") -> bool:
    """Whether the title has a word from the lists `keys`, and none but those and `others`."""
    allowed = known(*keys.split(), *others.split(), "filler")
    return has_word(title, *keys.split()) and words(title) <= allowed


def is_status(title: str) -> bool:
    return _says(title, "counts does_not_count status", "of_a_ballot")


def counts_if_true(title: str) -> bool | None:
    """For a column of yes and no, whether yes means that a ballot counts. None if it is neither."""
    if len(words(title)) > 4 and not words(title) & {"ballot", "vote", "response"}:
        return None  # A question to the voter.
    is_about_a_limit = has_word(title, "limit")
    if has_word(title, "does_not_count") or (is_about_a_limit and has_word(title, "beyond")):
        return False
    is_within = is_about_a_limit and has_word(title, "within")
    return True if is_within or has_word(title, "counts") else None


def is_election(title: str) -> bool:
    plain = re.sub("(?i)decidim|budgets", " ", title)
    return _says(plain, "election", "identifier") and words(title) != {"budget"}


def is_result(title: str) -> bool:
    return _says(re.sub("(?i)final", " ", title), "result", "project")


def is_person(title: str) -> bool:
    return _says(title, "person", "identifier of_a_person")


def is_ballot(title: str) -> bool:
    return _says(title, "ballot", "identifier of_a_person")


def is_identifier(title: str) -> bool:
    return has_word(title, "identifier")


def is_choice(title: str) -> bool:
    is_own_id = _says(title, "choice", "identifier") and is_identifier(title)
    if has_word(title, "quantity") or is_own_id:
        return False
    return has_word(title, "project", "choice") and not is_trait(title)


def is_quantity(title: str) -> bool:
    return has_word(title, "quantity", "multiplicity", "when", "measure")


def is_trait(title: str) -> bool:
    """Age, district and the like, which many voters share."""
    is_short = len(words(title)) <= 3
    return has_word(title, *TRAITS, "trait") and is_short and not has_word(title, "project")


def trait_in(title: str) -> str | None:
    """Pabulib's heading for a column that holds just that trait."""
    return next((trait for trait in TRAITS if _says(title, trait, "of_a_trait")), None)


def is_cost(title: str) -> bool:
    return _says(title, "cost", "kind_of_cost project currency")


def is_multiplicity(title: str) -> bool:
    return _says(title, "multiplicity", "how_many slot person")


def is_points(title: str) -> bool:
    return _says(title, "points", "how_many slot")


def is_rank(title: str) -> bool:
    return _says(title, "rank", "slot numbered_choice project")


def is_against(title: str) -> bool:
    """A list of the projects that a voter is against."""
    return _says(title, "against", "slot votes project identifier")


def points_in(title: str) -> int | None:
    """What each project under a title such as `Vote (3 points)` or `Vote -` gets, if it says."""
    if found := re.search(rf"([-−]?\d{{1,6}}) ?{any_of('points')}\b", folded(title[:200])):
        return int(found[1].replace("−", "-"))
    found = re.search(r"(?:[(\[]([-−+]\d?)[)\]]|\s([-−+]))$", title)
    sign = (found[1] or found[2]).replace("−", "-") if found else ""
    return int(sign if sign[1:] else f"{sign}1") if sign else None


def is_kind_of_vote(title: str) -> bool:
    return has_word(title, "kind") and _says(title, "of_a_ballot", "kind")


def is_total_of_votes(title: str) -> bool:
    """Of a project. `--column total=` writes the first form."""
    others = "how_many channel counts for against slot"
    return title.startswith("total: ") or (
        "%" not in title and _says(title, "votes points total", others)
    )


def is_about_a_voter(title: str) -> bool:
    return not title or has_word(title, "person", "identifier", *TRAITS, "trait", "when")


def is_tick_box(title: str) -> bool:
    """A box on the form that is not for a project."""
    return has_word(title, "consent")


def is_harmless(title: str) -> bool:
    """Whether it is known to be something that does not decide how a vote counts."""
    lists = ("person", *TRAITS, "trait", "when", "measure", "consent", "channel", "remark", "cost")
    return has_word(title, *lists) or title.endswith("?")


def is_total(label: str) -> bool:
    return _says(label, "total", "how_many") and not re.search(r"\d", label)


def is_summary(label: str) -> bool:
    """Whether the label of a row, or a title, announces totals or the like."""
    is_an_id = re.search(r"\d", label) and " " not in label
    others = "of_a_summary how_many currency"
    return label == "%" or (not is_an_id and _says(label, "total summary", others))


def could_matter(title: str) -> bool:
    tests = is_status, is_result, is_person, is_ballot, is_choice, is_cost, is_multiplicity
    return any(test(title) for test in (*tests, is_points, is_rank, is_against))
