"""Telling, in any language, that one value denies another."""

import re
from collections.abc import Iterable
from itertools import permutations, takewhile

from pbexact.election.vocabulary import folded, known

_LONGEST_NEGATION = 5


def _parts(cell: str) -> list[str]:
    return re.findall(r"[^\W_]+", folded(cell[:200]))


def denied_in(cell: str) -> set[str]:
    """What the cell would say without a negation that is known."""
    text = " ".join(_parts(cell))
    return {text.removeprefix(no).strip() for no in known("negation") if text.startswith(no)}


def denies(long: str, short: str) -> bool:
    """Whether `long` is `short` with a few letters before it or before one of its words."""
    ours, theirs = "".join(_parts(long)), _parts(short)
    if not (ours.isalpha() and 0 < len(ours) - len("".join(theirs)) <= _LONGEST_NEGATION):
        return False
    cuts = (("".join(theirs[:at]), "".join(theirs[at:])) for at in range(len(theirs)))
    return any(
        len(end) > 1 and ours.startswith(start) and ours.endswith(end) for start, end in cuts
    )


def _share_a_stem(one: str, other: str) -> bool:
    """Some languages deny a word by its ending."""
    one, other = folded(one), folded(other)
    stem = len([*takewhile(bool, map(str.__eq__, one, other))])
    is_long = stem >= 4 and 5 * stem >= 3 * min(len(one), len(other))
    return is_long and (one + other).isalpha() and len(other) > len(one)


def opposites_among(values: Iterable[str]) -> tuple[str, str] | None:
    """A value, and one that seems to deny it."""
    pairs = permutations((value for value in values if len(value) > 1), 2)
    return next(((a, b) for a, b in pairs if denies(b, a) or _share_a_stem(a, b)), None)
