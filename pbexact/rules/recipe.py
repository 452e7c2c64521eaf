"""A rule with all its options."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any

from pbexact.election.money import to_amount
from pbexact.election.scope import flags_for
from pbexact.runtime.choices import METHODS, RANKINGS, RULES, STOPS, TIES
from pbexact.runtime.errors import ArgumentError, choose, quote
from pbexact.words.figures import exact

EQUAL_SHARES = ("equal-shares", "equal-shares-count")
_CHOICES = {
    "rule": ("rule", RULES),
    "method": ("method", METHODS),
    "by": ("ranking", RANKINGS),
    "stop": ("stop", STOPS),
}


def tie_breakers(given: str | Iterable[str]) -> tuple[str, ...]:
    """A list of names, or one string with commas between them."""
    names = given.split(",") if isinstance(given, str) else given
    if not isinstance(names, Iterable) or not (names := list(names)):
        raise ArgumentError(f"expected one or more tie rules, not {quote(given)}")
    return tuple(dict.fromkeys(choose("tie rule", name, TIES) for name in names))


@dataclass(frozen=True)
class Recipe:
    """The fields are the keywords of `compute`."""

    rule: str
    method: str = "flow"
    by: str = "votes"
    no_skip: bool = False
    add_one: bool = False
    step: Fraction = Fraction(1)
    whole_start: bool = False
    stop: str = "exhaustive"
    fill: bool = False
    compare: bool = False
    ties: tuple[str, ...] = ("first",)

    @classmethod
    def of(cls, **given: Any) -> "Recipe":
        for name, (kind, choices) in _CHOICES.items():
            if name in given:
                given[name] = choose(kind, given[name], choices)
        if "ties" in given:
            given["ties"] = tie_breakers(given["ties"])
        given["step"] = to_amount(given.get("step", 1), "the step")
        recipe = cls(**given)
        recipe._check()
        return recipe

    def _check(self) -> None:
        for is_asked, what, rules in (
            (self.add_one, "the add-one completion", EQUAL_SHARES),
            (self.compare, "the comparison", EQUAL_SHARES),
            (self.method == "lp", "the lp method", ("gpseq",)),
            (self.no_skip, "--no-skip", ("greedy",)),
        ):
            if is_asked and self.rule not in rules:
                raise ArgumentError(f"{what} is for {rules[0]}, not {self.rule}")
        if not self.step:
            raise ArgumentError("the step must be more than 0")
        if not self.add_one and (self.step != 1 or self.whole_start or self.stop != STOPS[0]):
            raise ArgumentError("--step, --whole-start and --stop need --add-one")
        if self.by == "score" and not (self.rule == "greedy" or self.is_filled or self.compare):
            raise ArgumentError(f"--by is for greedy, --fill and --compare, not {self.rule} alone")

    @property
    def is_filled(self) -> bool:
        return self.fill or self.rule in ("bpjr", "bjr")

    def flags(self) -> list[str]:
        changed = {f.name: v for f in fields(self) if (v := getattr(self, f.name)) != f.default}
        return flags_for(changed | ({"step": exact(self.step)} if "step" in changed else {}))
