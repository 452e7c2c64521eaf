"""A margin, in numbers and in words."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import ceil, floor
from typing import Any

from pbexact.axioms.names import AXIOMS
from pbexact.axioms.stories import tell_near_miss, tell_violation
from pbexact.axioms.verdict import Verdicts
from pbexact.axioms.witness import Witness
from pbexact.election.election import Election
from pbexact.words.figures import half_up, tell_ratio
from pbexact.words.notebook import table


@dataclass(frozen=True)
class Margin:
    """The margin is proved to lie from `lower` to `upper`. The witness attains `lower`."""

    axiom: str
    lower: Fraction
    upper: Fraction
    witness: Witness | None  # None where `lower` is 0.
    _election: Election = field(repr=False, compare=False)

    def story(self) -> str:
        """The witness in words."""
        if self.witness is None:
            return ""
        if self.lower >= 1:
            return tell_violation(self._election, AXIOMS[self.axiom], self.witness)
        price = self.witness.share / self.lower
        return tell_near_miss(self._election, AXIOMS[self.axiom], self.witness, price)

    def summary(self) -> str:
        return f"{AXIOMS[self.axiom].title}: margin {figure_of(self)}. {meaning_of(self)}"

    def to_json(self) -> dict[str, Any]:
        witness = self.witness.to_json() if self.witness else None
        return {"lower": str(self.lower), "upper": str(self.upper), "witness": witness}

    def _repr_html_(self) -> str:
        return table(self.summary(), ["group"], [[self.story()]])


Margins = dict[str, Margin]


def figure_of(margin: Margin) -> str:
    if margin.lower == margin.upper:
        return tell_ratio(margin.lower)
    return f"{tell_ratio(margin.lower, floor)} to {tell_ratio(margin.upper, ceil)}"


def tell_size(ratio: Fraction) -> str:
    """How a group with this margin compares with the size that it needs."""
    if ratio >= 1:
        times = "exactly" if ratio == 1 else f"{tell_ratio(ratio)} times"
        return f"{times} as large as it needs to be"
    lack = 100 * (1 - ratio)
    return f"{'under 1' if lack < 1 else 'over 99' if lack > 99 else half_up(lack)}% too small"


def meaning_of(margin: Margin) -> str:
    if not margin.upper:
        return "No group of any size has a claim."
    if not margin.lower:
        return "Time ran out before any group was found."
    group, size = (
        "This group" if margin.lower >= 1 else "The nearest group",
        tell_size(margin.lower),
    )
    if margin.lower == margin.upper:
        return f"{group} is {size}."
    return f"{group}{' found' * (margin.lower < 1)} is {size}; a stronger one is not ruled out."


def tell_margin(margin: Margin) -> str:
    return f"Margin {figure_of(margin)}. {meaning_of(margin)}"


def led_by(margins: Margins, verdicts: Verdicts) -> Verdicts:
    """The verdicts, each violation with the group that attains its margin."""
    return Verdicts(
        {
            name: replace(v, witness=margins[name].witness) if v.witness and name in margins else v
            for name, v in verdicts.items()
        }
    )
