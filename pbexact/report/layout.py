"""Pieces of text that several reports share."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from pbexact.election.election import Election, caps_of, in_order
from pbexact.election.naming import election_title, money, tell_excesses
from pbexact.election.premises import Premises
from pbexact.words.phrases import counted
from pbexact.words.text import columns, harmless


def heading(premises: Premises) -> Iterator[str]:
    """The lines that open a command's text."""
    election = premises.election
    yield f"{election_title(election) or 'Election'}: {harmless(election.summary())}."
    yield from premises.about_the_city()
    yield from filter(None, [premises.sentence()])


def budget_in_words(election: Election, funded: Sequence[str]) -> str:
    cost = election.cost(funded)
    if excesses := tell_excesses(election, funded):
        standing = f"infeasible ({excesses})"
    else:
        standing = f"feasible (within the limit{' and the caps' * bool(caps_of(election))})"
    if election.is_exhaustive(funded):
        fullness = "exhaustive (no further project fits)"
    else:
        fullness = "not exhaustive (a further project would fit)"
    size = f"{counted(len(funded), 'project')} costing {money(election, cost)}"
    return f"{size}. It is {standing} and {fullness}."


def project_table(election: Election, projects: Iterable[str]) -> Iterator[str]:
    rows = [
        (harmless(p), money(election, election.costs[p]), harmless(election.names.get(p, "")))
        for p in projects
    ]
    return columns(rows, right={1})


def difference_lines(
    election: Election, funded: Sequence[str], other: Collection[str], other_name: str
) -> Iterator[str]:
    added = [project for project in funded if project not in other]
    dropped = in_order(election, set(other).difference(funded))
    yield ""
    yield f"Compared with {other_name}:" if added or dropped else f"This is {other_name}."
    for verb, projects in (("Add", added), ("Drop", dropped)):
        if projects:
            cost = money(election, election.cost(projects))
            yield f"{verb} {counted(len(projects), 'project')} ({cost}):"
            yield from project_table(election, projects)
