"""A margin, in numbers and in words."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from pbexact.axioms.names import AXIOMS
from pbexact.axioms.stories import tell_near_miss, tell_violation
from pbexact.axioms.witness import Witness
from pbexact.election.election import Election
from pbexact.words import axioms as say
from pbexact.words.figures import tell_range, tell_ratio, whole_percent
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
    return tell_range(margin.lower, margin.upper)


def meaning_of(margin: Margin) -> str:
    """How its group compares with the size that it needs."""
    ratio, is_exact = margin.lower, margin.lower == margin.upper
    if not ratio:
        return say.NO_CLAIM() if is_exact else say.NONE_FOUND()
    if ratio == 1:
        return say.JUST_ENOUGH() if is_exact else say.JUST_ENOUGH_SO_FAR()
    if ratio > 1:
        return (say.LARGE_ENOUGH if is_exact else say.LARGE_ENOUGH_SO_FAR)(times=tell_ratio(ratio))
    return (say.TOO_SMALL if is_exact else say.TOO_SMALL_SO_FAR)(lack=whole_percent(1 - ratio))


def tell_margin(margin: Margin) -> str:
    return f"{say.MARGIN(figure=figure_of(margin))} {meaning_of(margin)}"
