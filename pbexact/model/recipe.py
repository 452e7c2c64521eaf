"""A rule with all its options."""

from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any

from pbexact.model.choices import METHODS, RANKINGS, RULES, STOPS, TIES
from pbexact.model.errors import ArgumentError, choose
from pbexact.model.money import exact, to_amount

EQUAL_SHARES = ("equal-shares", "equal-shares-count")
_CHOICES = {
    "rule": ("rule", RULES),
    "method": ("method", METHODS),
    "ties": ("tie rule", TIES),
    "by": ("ranking", RANKINGS),
    "stop": ("stop", STOPS),
}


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
    ties: str = "first"

    @classmethod
    def of(cls, **given: Any) -> "Recipe":
        for name, (kind, choices) in _CHOICES.items():
            if name in given:
                given[name] = choose(kind, given[name], choices)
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
        words = []
        for field in fields(self):
            if (value := getattr(self, field.name)) != field.default:
                words.append(f"--{field.name.replace('_', '-')}")
                if not isinstance(field.default, bool):
                    words.append(exact(value) if isinstance(value, Fraction) else value)
        return words
