"""What a column's title suggests that it holds.

These tests never choose a column for a role. They find columns that were passed over and could
have changed the result.
"""

import re


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


_COUNTS = _set(
    "valid validity validated finished complete completed confirmed verified checked checkout "
    "submitted approved accepted counted eligible cast ok final progress authorized include "
    "included completion ważny wazny geldig bevestigd gültig valide válido"
)
_DOES_NOT_COUNT = _set(
    "invalid invalidated void voided spoiled spoilt rejected withdrawn cancelled canceled deleted "
    "removed revoked hidden unfinished incomplete abandoned draft test spam duplicate fraud "
    "flagged exclude excluded ignore disqualified annulled superseded nieważny ongeldig ungültig "
    "nulo"
)
_STATUS = _set("status stage page lastpage estado statut signature signed")
_BEYOND = _set("over above exceeds exceeded exceeding")
_OF_A_BALLOT = _set(
    "is was has this the at on out date time flag ballot vote voter voting order response "
    "submission survey validation verification approval review głosu stem"
)
_ELECTION = _set("election round edition budget")
_RESULT = _set(
    "selected funded winner winners winning won awarded elected chosen result outcome implemented "
    "ganador ganadora zwycięski wybrany winnaar gewinner lauréat"
)
_PERSON = _set(
    "voter user username respondent participant citizen resident member person email mail phone "
    "name pesel document authentication account gebruiker wyborca"
)
_BALLOT = _set("ballot order response submission session receipt")
_IDENTIFIER = _set("id ids uuid number no nr code key hash token")
_PROJECT = _set("project projects proposal proposals investment idea resource inzending")
_CHOICE = _set("vote votes choice choices pick picks rank approvals selection ballot")
_QUANTITY = _set("number count total num n cost price amount sum points score status type")
_TRAIT = _set(
    "age sex gender district ward neighborhood neighbourhood area zone region city zip postcode "
    "postal education language locale method channel source category birth newsletter school "
    "children household"
)
_COST = _set("cost costs price amount budget koszt coût montant kosten precio bedrag")
_KIND_OF_COST = _set(
    "final revised verified approved actual adjusted estimated requested original initial total "
    "new updated project eur usd pln gbp chf in"
)
_MULTIPLICITY = _set("n freq frequency times voters ballots respondents copies qty quantity")
_MULTIPLICITY |= _set("weight weights multiplicity tally many liczba aantal anzahl")
_WHEN = _set("time timestamp date")
_CONSENT = _set("consent agree terms privacy confirm resident residency over paper online gdpr")
_SUMMARY = _set(
    "total totals subtotal sum votes ballots voters count cost costs price prices allocation "
    "amount points percent percentage share average rank funded winner budget all totaal totale "
    "suma razem summe gesamt"
)
_OF_A_SUMMARY = _set(
    "grand number of the project projects requested available remaining received cast valid per "
    "in thousands eur usd pln gbp chf"
)


def words(title: str) -> frozenset[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title[:200])
    return frozenset(re.findall(r"[^\W\d_]+", spaced.lower()))


def _says(title: str, keys: frozenset[str], others: frozenset[str] = frozenset()) -> bool:
    """Whether the title has one of the keys, and no word but keys and others."""
    return bool(words(title) & keys) and words(title) <= keys | others


def is_status(title: str) -> bool:
    return _says(title, _COUNTS | _DOES_NOT_COUNT | _STATUS, _OF_A_BALLOT | {"state", "last"})


def counts_if_true(title: str) -> bool | None:
    """For a column of yes and no, whether yes means that a ballot counts. None if it is neither."""
    if len(words(title)) > 4 and not words(title) & {"ballot", "vote", "response"}:
        return None  # A question to the voter.
    is_about_a_limit = words(title) & {"budget", "limit", "maximum"}
    if words(title) & _DOES_NOT_COUNT or (is_about_a_limit and words(title) & _BEYOND):
        return False
    is_within = is_about_a_limit and words(title) & {"within", "under"}
    return True if is_within or words(title) & _COUNTS else None


def is_election(title: str) -> bool:
    return _says(title, _ELECTION, _IDENTIFIER | {"decidim", "budgets"}) and words(title) != {
        "budget"
    }


def is_result(title: str) -> bool:
    return _says(title, _RESULT, _set("is was at project final the"))


def is_person(title: str) -> bool:
    return _says(title, _PERSON, _IDENTIFIER | _set("address e your full decidim"))


def is_ballot(title: str) -> bool:
    return _says(title, _BALLOT, _IDENTIFIER | {"decidim"})


def is_identifier(title: str) -> bool:
    return bool(words(title) & _IDENTIFIER)


def is_choice(title: str) -> bool:
    is_own_id = _says(title, _CHOICE, _IDENTIFIER) and is_identifier(title)
    if words(title) & _QUANTITY or is_own_id:
        return False
    return bool(words(title) & (_PROJECT | _CHOICE)) and not is_trait(title)


def is_quantity(title: str) -> bool:
    return bool(words(title) & (_QUANTITY | _MULTIPLICITY | _WHEN | {"rating", "duration", "year"}))


def is_trait(title: str) -> bool:
    """Age, district and the like, which many voters share."""
    return bool(words(title) & _TRAIT) and len(words(title)) <= 3 and not words(title) & _PROJECT


def is_cost(title: str) -> bool:
    return _says(title, _COST, _KIND_OF_COST)


def is_multiplicity(title: str) -> bool:
    return _says(title, _MULTIPLICITY, _set("number of num no count voter vote how"))


def is_about_a_voter(title: str) -> bool:
    return not title or bool(words(title) & (_PERSON | _IDENTIFIER | _TRAIT | _WHEN))


def is_tick_box(title: str) -> bool:
    """A box on the form that is not for a project."""
    return bool(words(title) & _CONSENT)


def is_summary(label: str) -> bool:
    """Whether the label of a row, or a title, announces totals or the like."""
    is_an_id = re.search(r"\d", label) and " " not in label
    return label == "%" or (not is_an_id and _says(label, _SUMMARY, _OF_A_SUMMARY))


def could_matter(title: str) -> bool:
    tests = is_status, is_result, is_person, is_ballot, is_choice, is_cost, is_multiplicity
    return any(test(title) for test in tests)
