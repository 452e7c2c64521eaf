"""A group beside all voters, by place, age and sex, in totals that give nobody away.

The rows of a chart divide the voters among them, so all that a reader can subtract is a row's
members from its voters. Rows are merged until that, like each count shown, is at least 10. Two
divisions by place may lie one within the other, so only one is ever shown.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from pbexact.assessing.assessment import FEWEST, Row
from pbexact.election.election import Election
from pbexact.election.marks import is_missing
from pbexact.election.traits import SEXES, sex_labels, voter_columns
from pbexact.election.vocabulary import folded
from pbexact.words import page as say
from pbexact.words.sentence import is_from
from pbexact.words.text import harmless

_MOST_ROWS = 8
_PLACES = ("neighborhood", "neighbourhood", "district", "subdistrict")
_BANDS = (0, 18, 30, 45, 60, 75)
_OLDEST = 120


def _is_safe(row: Row) -> bool:
    return min(row.members, row.voters - row.members) >= FEWEST


def _merged(row: Row, other: Row, label: str = "") -> Row:
    return Row(label, row.members + other.members, row.voters + other.voters)


def charts(election: Election, group: Sequence[str]) -> Iterator[tuple[str, list[Row]]]:
    members, columns = set(group), voter_columns(election, [*_PLACES, "age", *SEXES])
    for names in (_PLACES, ["age"], SEXES):
        for name in filter(columns.__contains__, names):
            labels = _labels(name, columns[name])
            inside, everyone = Counter[str](), Counter[str]()
            for voter, label, count in zip(election.voters, labels, election.counts, strict=True):
                everyone[label] += count
                inside[label] += count * (voter in members)
            rows = {label: Row(label, inside[label], voters) for label, voters in everyone.items()}
            is_banded = name == "age" and all(label.isdecimal() for label in rows if label)
            if len(safe := _by_age(rows) if is_banded else _by_name(rows)) > 1:
                yield say.TRAITS[name.replace("bor", "bour")](), safe
                break


def _labels(name: str, cells: list[str]) -> list[str]:
    """A blank stands for "not given". An age becomes the start of its band."""
    is_in_bands = 2 * sum(bool(re.fullmatch(r"\d+ ?[-–] ?\d+|\d+\+", c)) for c in cells) > sum(
        not is_missing(cell) for cell in cells
    )

    sexes = sex_labels(say.MEN(), say.WOMEN())
    if {"h", "H"} & set(cells):  # Hombre and mujer, or homme and femme.
        sexes |= {"h": say.MEN(), "m": say.WOMEN()}

    def label(cell: str) -> str:
        if name != "age":
            return sexes.get(folded(cell), cell) if name in SEXES else cell
        if not (age := re.fullmatch(r"([0-9]{1,3})(\.0+)?", cell)):
            return cell if is_in_bands else ""
        is_usable = 0 < int(age[1]) <= _OLDEST and not is_in_bands
        return str(max(start for start in _BANDS if start <= int(age[1]))) if is_usable else ""

    told = {cell: "" if is_missing(cell) else harmless(label(cell)) for cell in set(cells)}
    return [told[cell] for cell in cells]


def _by_name(rows: dict[str, Row]) -> list[Row]:
    named = [row for row in rows.values() if row.label and _is_safe(row)]
    shown = sorted(named, key=lambda row: (-row.members, row.label))[: _MOST_ROWS - 1]
    others = [row for row in rows.values() if row not in shown]
    label = say.OTHER() if any(row.label for row in others) else say.NOT_GIVEN()
    return _with_rest(
        shown, Row(label, sum(r.members for r in others), sum(r.voters for r in others))
    )


def _by_age(rows: dict[str, Row]) -> list[Row]:
    bands: list[tuple[int, Row]] = []
    for start in _BANDS:
        row = rows.get(str(start), Row("", 0, 0))
        if bands and not _is_safe(bands[-1][1]):
            bands[-1] = bands[-1][0], _merged(bands[-1][1], row)
        else:
            bands.append((start, row))
    if len(bands) > 1 and not _is_safe(bands[-1][1]):
        bands[-2:] = [(bands[-2][0], _merged(bands[-2][1], bands[-1][1]))]
    ends = [start for start, _ in bands[1:]]
    labels = [
        say.AGES(first=s, last=e - 1) if s else say.YOUNGEST(age=e)
        for (s, _), e in zip(bands, ends, strict=False)
    ]
    labels.append(say.OLDEST(age=bands[-1][0]))
    shown = [row._replace(label=label) for (_, row), label in zip(bands, labels, strict=True)]
    rest = rows.get("", Row("", 0, 0))._replace(label=say.NOT_GIVEN())
    return _with_rest(shown, rest) if len(shown) > 1 else []


def _with_rest(shown: list[Row], rest: Row) -> list[Row]:
    if _is_safe(rest):
        return [*shown, rest]
    if not (shown and rest.voters):
        return shown
    either = say.OR_NOT_GIVEN if is_from(rest.label, say.NOT_GIVEN) else say.OR_OTHER
    return [*shown[:-1], _merged(shown[-1], rest, either(label=shown[-1].label))]
