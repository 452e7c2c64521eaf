"""The columns that give voters' age, sex and place."""

from collections.abc import Iterable, Sequence

from pbexact.formats import headings
from pbexact.formats.rows import Row
from pbexact.formats.tables.header import Header
from pbexact.formats.tables.sheets import column_at

_ROLES = {"age": "age", "sex": "sex", "neighborhood": "place", "district": "place"}


def named_traits(header: Header) -> list[tuple[int, str]]:
    """The columns that the user gave one of these roles, each with its role."""
    return [(at, role) for role in ("age", "sex", "place") for at in header.candidates(role)]


def trait_columns(
    header: Header, free: Iterable[int], rows: Sequence[Row], voter_of_row: Sequence[int]
) -> dict[str, tuple[int, dict[int, str]]]:
    """By Pabulib's heading, each such column and its value for each voter who has one."""
    wanted = [(at, _heading(header, at, role), True) for at, role in named_traits(header)]
    for at in free:
        trait = next(filter(None, map(headings.trait_in, header.aliases[at])), None)
        if trait and not header.is_given(_ROLES[trait]):
            wanted.append((at, trait, False))
    found: dict[str, tuple[int, dict[int, str]]] = {}
    for at, trait, is_named in wanted:
        given = [pair for pair in zip(voter_of_row, column_at(rows, at), strict=True) if pair[1]]
        values = dict(reversed(given))
        # In pairs, a district that changes from row to row is the project's.
        if values and (is_named or len(set(given)) == len(values)):
            found.setdefault(trait, (at, values))
    return {trait: found[trait] for trait in _ROLES if trait in found}


def _heading(header: Header, at: int, role: str) -> str:
    if role != "place":
        return role
    return "neighborhood" if headings.trait_in(header.titles[at]) == "neighborhood" else "district"
