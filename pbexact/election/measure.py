"""The two ways to say how much a voter gets."""

from enum import Enum, auto


class Measure(Enum):
    """What a set of projects is worth to a voter who approves them."""

    COST = auto()
    COUNT = auto()
