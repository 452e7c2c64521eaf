"""The text of `convert`: what was understood, to be compared with the published totals."""

from collections import Counter
from collections.abc import Iterator, Mapping

from pbexact.formats.tables.conversion import Conversion
from pbexact.model.election import Election
from pbexact.model.errors import quote
from pbexact.model.scores import votes_of
from pbexact.model.telling import columns, counted, harmless, listing, money

_TOP = 10
_LAYOUTS = {
    "list": "a row for each ballot, with a list of projects",
    "pairs": "a row for each voter and project",
    "matrix": "a row for each ballot and a column for each project",
}


def conversion_lines(election: Election, tables: Conversion | None) -> Iterator[str]:
    yield f"Converted: {harmless(election.summary())}."
    if tables:
        yield from ("", "Projects:", *_role_lines(tables.project_columns))
        yield f"Ballots, {_LAYOUTS[tables.layout]}:"
        yield from _role_lines({"voter": []} | tables.ballot_columns)
    votes = Counter(votes_of(election))
    cast = f"{counted(election.num_voters, 'voter')} cast {counted(votes.total(), 'vote')}"
    yield from ("", f"{cast}. Compare the top projects with the published totals:")
    funded = election.selected or frozenset()
    rows = [
        [
            f"{n:,}",
            money(election, election.costs[p]),
            "funded" * (p in funded),
            harmless(p),
            harmless(election.names.get(p, "")),
        ]
        for p, n in votes.most_common(_TOP)
    ]
    yield from columns(
        [["votes", "cost", "", "id", "name" * bool(election.names)], *rows], right={0, 1}
    )
    if election.selected is None:
        yield "There is no result in it, so check needs --funded or --rule."
    else:
        cost = money(election, election.cost(funded))
        yield f"The result funds {counted(len(funded), 'project')} for {cost}."


def _role_lines(roles: Mapping[str, list[str]]) -> Iterator[str]:
    told = {role: listing([harmless(quote(t)) for t in titles]) for role, titles in roles.items()}
    return columns([(role, titles or "none: each row is a voter") for role, titles in told.items()])
