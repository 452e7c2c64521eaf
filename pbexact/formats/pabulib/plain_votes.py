"""Reading VOTES a column at a time, which is twice as fast, where no row needs a second look.

It accepts only what the reader of rows takes without a notice, and leaves the rest to that.
"""

from collections.abc import Mapping
from itertools import filterfalse
from typing import TextIO

from pbexact.formats.rows import Columns

_CHUNK = 2**20
Ballot = tuple[int, ...]


def plain_votes(
    body: TextIO, delimiter: str, columns: Columns, position: Mapping[str, int]
) -> tuple[list[str], list[Ballot]] | None:
    """The voters' ids and their ballots. The ids may still be repeated, or blank."""
    voter_at, vote_at = columns.require("voter_id"), columns.require("vote")
    stride, voters, ballots = columns.width + 1, list[str](), list[Ballot]()
    seen: dict[str, Ballot] = {"": ()}
    while chunk := body.read(_CHUNK):
        chunk = (chunk + body.readline()).removesuffix("\n") + "\n"
        # Each line's end becomes a cell, and must then stand where a whole row ends.
        cells = chunk.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)[:-1]
        rows = chunk.count("\n")
        if '"' in chunk or cells[columns.width :: stride] != ["\n"] * rows:
            return None
        votes = cells[vote_at::stride]
        if "meta" in "".join(cells[::stride]).lower() or not _learn(votes, position, seen):
            return None
        voters += map(str.strip, cells[voter_at::stride])
        ballots += map(seen.__getitem__, votes)
    return voters, ballots


def _learn(votes: list[str], position: Mapping[str, int], seen: dict[str, Ballot]) -> bool:
    """False if a vote names an unknown project, or one twice."""
    # In the file's order, so that later passes over the ballots go through memory in order too.
    new, place_of = [*filterfalse(seen.__contains__, dict.fromkeys(votes))], position.__getitem__
    try:
        ballots = [tuple(sorted({*map(place_of, vote.split(","))})) for vote in new]
    except KeyError:
        return False
    seen.update(zip(new, ballots, strict=True))
    return sum(map(len, ballots)) == "".join(new).count(",") + len(new)
