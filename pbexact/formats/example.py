"""The invented town, for those who have no election at hand."""

from pathlib import Path

from pbexact.election.election import Election
from pbexact.formats.opening import read

TOWN = Path(__file__).with_name("town.pb")


def example() -> Election:
    """The invented town of the manual.

    >>> example()
    <Election: 400 voters, 10 projects, limit 500,000 EUR>
    """
    return read(TOWN)
