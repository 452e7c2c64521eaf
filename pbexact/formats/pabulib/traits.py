"""What a file says about each voter."""

from collections.abc import Sequence

from pbexact.election.election import Election
from pbexact.formats.pabulib.source import file_behind, one_per_voter


def voter_columns(election: Election, names: Sequence[str]) -> dict[str, list[str]]:
    """The cells under those of these headings that there are, in step with the voters."""
    if (source := file_behind(election)) is None:
        return {}
    columns, rows = source.votes()
    places = {name: columns.headings.index(name) for name in names if name in columns.headings}
    voters = one_per_voter(list(map(columns.fit, rows)), election.counts) if places else []
    return {name: [cells[at] for cells in voters] for name, at in places.items()}
