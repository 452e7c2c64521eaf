"""What a file says about each voter."""

from collections.abc import Sequence

from pbexact.election.cast import Origin
from pbexact.election.election import Election, source_of
from pbexact.election.scope import whole_of
from pbexact.election.vocabulary import known

SEXES = ("sex", "gender")


def voter_columns(election: Election, names: Sequence[str]) -> dict[str, list[str]]:
    """The cells under those of these headings that there are, in step with the voters."""
    source = source_of(whole_of(election))
    return source.voter_columns(names, election.counts) if isinstance(source, Origin) else {}


def sex_labels(male: str, female: str) -> dict[str, str]:
    """Each known word for a sex, with what to call it."""
    return dict.fromkeys(known("male"), male) | dict.fromkeys(known("female"), female)
