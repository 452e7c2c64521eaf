"""Counting over many ballots at once."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from pbexact.certificate.hashed import Ballot


class BallotSets:
    """Sets of ballots as integers: bit i stands for the i-th ballot."""

    def __init__(self, ballots: list[tuple[Ballot, int]]) -> None:
        self.everyone = (1 << len(ballots)) - 1
        self._approvers = _bit_sets([ballot for ballot, _ in ballots])
        self.projects = self._approvers.keys()
        # Set k holds the ballots whose count has bit k set.
        digits = [[k for k in range(count.bit_length()) if count >> k & 1] for _, count in ballots]
        self._digits = _bit_sets(digits)

    def approvers(self, project: int) -> int:
        return self._approvers.get(project, 0)

    def size(self, group: int) -> int:
        return sum((group & bits).bit_count() << k for k, bits in self._digits.items())

    def gaining(self, worths: Mapping[int, int]) -> int:
        """The ballots on which these worths, of either sign, add up to more than 0."""
        # Long addition in two's complement, of minus each worth. Set k holds digit k of each sum.
        digits = [0] * (sum(map(abs, worths.values())).bit_length() + 1)
        for project, worth in worths.items():
            carry = 0
            for k, digit in enumerate(digits):
                added = self.approvers(project) if -worth >> k & 1 else 0
                digits[k] = digit ^ added ^ carry
                carry = digit & added | carry & (digit | added)
        return digits[-1]


def _bit_sets(rows: Sequence[Iterable[int]]) -> dict[int, int]:
    """For each number in the rows, the set of rows that have it."""
    sets: defaultdict[int, bytearray] = defaultdict(lambda: bytearray(len(rows) // 8 + 1))
    for at, numbers in enumerate(rows):
        for number in numbers:
            sets[number][at // 8] |= 1 << at % 8
    return {number: int.from_bytes(bits, "little") for number, bits in sets.items()}
