"""The costliest subset within a cap, where a bit set or meeting in the middle can afford it."""

from collections.abc import Sequence
from math import gcd

import numpy as np

from pbexact.election.tally import Array
from pbexact.runtime.work import count_steps

_MOST_TABLE_BITS = 2**31
_QUICK_TABLE_BITS, _QUICK_ITEMS = 2**27, 28
_MOST_ITEMS = 42
_MOST_LONG_ITEMS = 34  # For sums past 64 bits, which numpy handles one Python integer at a time.


def largest_subset(costs: Sequence[int], cap: int, quickly: bool = False) -> list[int] | None:
    """The positions of a subset with the largest sum up to `cap`, or None if that is too hard.

    Costs are positive. Among equal sums, the subset with the earliest items wins.
    """
    places = [place for place, cost in enumerate(costs) if cost <= cap]
    total = sum(costs[place] for place in places)
    if total <= cap:
        return places
    divisor = gcd(*(costs[place] for place in places))
    items, cap = [costs[place] // divisor for place in places], cap // divisor
    table_bits = len(items) * cap
    fits_words = total // divisor < 2**62
    can_meet = len(items) <= (_MOST_ITEMS if fits_words else _MOST_LONG_ITEMS)
    if quickly and table_bits > _QUICK_TABLE_BITS and len(items) > _QUICK_ITEMS:
        return None
    if table_bits <= _MOST_TABLE_BITS and not (
        can_meet and table_bits > 2**20 + 2 ** (len(items) // 2 + 10)
    ):
        chosen = _by_bit_set(items, cap)
    elif can_meet:
        chosen = _by_meeting(items, cap, np.int64 if fits_words else object)
    else:
        return None
    return [places[index] for index in chosen]


def _by_bit_set(items: list[int], cap: int) -> list[int]:
    count_steps(len(items) * cap // 10_000)
    within_cap = (2 << cap) - 1
    reachable = [1]  # The sums of the last 0, 1, 2, ... items.
    for item in reversed(items):
        reachable.append((reachable[-1] | reachable[-1] << item) & within_cap)
    left, chosen = reachable.pop().bit_length() - 1, []
    for index, item in enumerate(items):
        later = reachable.pop()
        if item <= left and later >> (left - item) & 1:
            chosen.append(index)
            left -= item
    return chosen


def _by_meeting(items: list[int], cap: int, dtype: type) -> list[int]:
    half = len(items) // 2
    count_steps(100 + 2 ** (len(items) - half) // (4 if dtype is np.int64 else 1))
    early, late = _all_sums(items[:half], dtype), _all_sums(items[half:], dtype)
    ordered = np.sort(late)
    partners = ordered[np.searchsorted(ordered, cap - early, side="right") - 1]
    sums = np.where(early <= cap, early + partners, -1)
    first = int(np.flatnonzero(sums == sums.max())[-1])
    second = int(np.flatnonzero(late == partners[first])[-1])
    subset = first << (len(items) - half) | second
    return [index for index in range(len(items)) if subset >> (len(items) - 1 - index) & 1]


def _all_sums(items: list[int], dtype: type) -> Array:
    """The sum of each subset, at the index whose highest bit stands for the first item."""
    sums: Array = np.zeros(1, dtype)
    for item in reversed(items):
        sums = np.concatenate([sums, sums + item])
    return sums
