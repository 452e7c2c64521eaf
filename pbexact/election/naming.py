"""An election's projects, groups and amounts, as they fill the blanks of a sentence."""

from collections.abc import Iterable
from fractions import Fraction

from pbexact.election.election import Election, room_left
from pbexact.words.cities import OVER_A_CAP, OVER_THE_LIMIT
from pbexact.words.figures import percent, readable, side_by_side
from pbexact.words.groups import AGREE
from pbexact.words.phrases import NAMED_PROJECT, PRICED, PROJECT, listing
from pbexact.words.sentence import Sentence
from pbexact.words.text import harmless


def _currency(election: Election) -> str:
    return harmless(election.meta.get("currency", ""))


def money(election: Election, amount: Fraction, extra: int = 0) -> str:
    return readable(amount, _currency(election), extra)


def compared(election: Election, *amounts: Fraction) -> list[str]:
    return side_by_side(*amounts, currency=_currency(election))


def project_name(election: Election, project: str) -> str:
    return harmless(election.names.get(project) or PROJECT(id=project))


def project_label(election: Election, project: str) -> str:
    """The id, for looking it up, with the name."""
    name = election.names.get(project)
    return harmless(NAMED_PROJECT(id=project, name=name) if name else PROJECT(id=project))


def tell_projects(
    election: Election, projects: Iterable[str], extra: int = 0, marked: Sentence | None = None
) -> str:
    """`marked` goes around each name that the election gives."""

    def named(project: str) -> str:
        name = project_name(election, project)
        return marked(name=name) if marked and election.names.get(project) else name

    bundle = list(projects)
    names = listing([*map(named, bundle)])
    cost = money(election, election.cost(bundle), extra)
    return PRICED(projects=names, cost=cost, count=max(len(bundle), 1))


def tell_group(election: Election, size: int, projects: Iterable[str], extra: int = 0) -> str:
    """A whole sentence."""
    bundle = tell_projects(election, projects, extra)
    return AGREE(count=size, part=percent(size, election.num_voters), projects=bundle)


def election_title(election: Election) -> str:
    meta = election.meta
    place = ", ".join(meta[key] for key in ("unit", "subunit", "instance") if meta.get(key))
    return harmless(place or meta.get("description", ""))


def tell_excesses(election: Election, funded: Iterable[str]) -> str:
    """Empty for a feasible budget."""
    excesses = [
        (OVER_A_CAP if cap.name else OVER_THE_LIMIT)(
            excess=money(election, -left), cap=harmless(cap.name)
        )
        for cap, left in room_left(election, funded)
        if left < 0
    ]
    return listing(excesses, 4)
