"""The names of the ten axioms, what each means, and which implies which."""

from collections.abc import Iterable
from dataclasses import dataclass

from pbexact.model.errors import ArgumentError, choose, quote


@dataclass(frozen=True)
class Family:
    """An axiom, before it is said whether shares come from the limit or from the money spent."""

    name: str
    title: str
    meaning: str
    just_below: tuple["Family", ...] = ()
    strong: bool = False  # A group may claim projects that cost more than its share.

    def implies(self, other: "Family") -> bool:
        return self is other or any(weaker.implies(other) for weaker in self.just_below)


BJR = Family(
    "bjr", "BJR", "A group whose share pays for a cheapest project it agrees on gets something."
)
STRONG_BJR = Family(
    "strong-bjr",
    "Strong-BJR",
    "A group that agrees on any project gets something, once its share is the cheapest cost.",
    (BJR,),
    strong=True,
)
LOCAL_BPJR = Family(
    "local-bpjr",
    "Local-BPJR",
    "No group could pay from its share for all it gets plus one more project it agrees on.",
    (BJR,),
)
BPJR = Family(
    "bpjr",
    "BPJR",
    "A group gets at least the cost of any projects it agrees on and its share pays for.",
    (LOCAL_BPJR,),
)
STRONG_BPJR = Family(
    "strong-bpjr",
    "Strong-BPJR",
    "A group gets its whole share, up to the cost of all the projects it agrees on.",
    (BPJR, STRONG_BJR),
    strong=True,
)
FAMILIES = (STRONG_BJR, BJR, LOCAL_BPJR, BPJR, STRONG_BPJR)


@dataclass(frozen=True)
class Axiom:
    family: Family
    of_limit: bool  # Whether the pot is the limit (-l) or the money spent (-w).

    @property
    def name(self) -> str:
        return f"{self.family.name}-{'l' if self.of_limit else 'w'}"

    @property
    def title(self) -> str:
        return f"{self.family.title}-{'L' if self.of_limit else 'W'}"

    @property
    def pot_name(self) -> str:
        return "the limit" if self.of_limit else "the money spent"

    def implies(self, other: "Axiom") -> bool:
        """Whether every feasible budget that satisfies this axiom satisfies the other."""
        return self.family.implies(other.family) and self.of_limit >= other.of_limit

    def just_below(self) -> list["Axiom"]:
        """The axioms that this one implies in a single step."""
        weaker = [Axiom(family, self.of_limit) for family in self.family.just_below]
        return [*weaker, Axiom(self.family, False)] if self.of_limit else weaker


AXIOMS = {
    axiom.name: axiom
    for axiom in (Axiom(family, of_limit) for of_limit in (True, False) for family in FAMILIES)
}
HEADLINE = AXIOMS["bpjr-l"]


def axiom_named(name: object) -> Axiom:
    """The axiom with this name. Case is ignored, and the ending -l may be left off."""
    spelt = choose("axiom", name, [*AXIOMS, *(family.name for family in FAMILIES)])
    return AXIOMS.get(spelt) or AXIOMS[f"{spelt}-l"]


def axioms_named(names: str | Iterable[str] | None) -> list[Axiom]:
    """The named axioms without repeats, or all ten for None."""
    if names is None:
        return list(AXIOMS.values())
    if not isinstance(names, Iterable):
        raise ArgumentError(f"expected a list of axiom names, not {quote(names)}")
    axioms = [axiom_named(name) for name in ([names] if isinstance(names, str) else names)]
    if not axioms:
        raise ArgumentError("name at least one axiom")
    return list(dict.fromkeys(axioms))
