"""The axioms as data: their names, how each judges a group, and which implies which."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

from pbexact.model.errors import ArgumentError, choose, quote


class Judged(Enum):
    """How a group is found to be short-changed."""

    TOGETHER = auto()  # By all that any of its members receives.


class PotOf(Enum):
    """The money of which each voter has an equal share."""

    LIMIT = "the limit"
    SPENDING = "the money spent"


@dataclass(frozen=True, eq=False)
class Family:
    """An axiom, before it is said which pot the shares come from."""

    name: str
    title: str
    meaning: str
    just_below: tuple["Family", ...] = ()
    judged: Judged = Judged.TOGETHER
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


@dataclass(frozen=True, eq=False)
class Axiom:
    name: str
    title: str
    family: Family
    pot: PotOf = PotOf.LIMIT

    @property
    def of_limit(self) -> bool:
        return self.pot is PotOf.LIMIT

    def implies(self, other: "Axiom") -> bool:
        """Whether every feasible budget that satisfies this axiom satisfies the other."""
        return self.family.implies(other.family) and self.of_limit >= other.of_limit

    def just_below(self) -> list["Axiom"]:
        """The axioms that this one implies in a single step."""
        weaker = [axiom for axiom in AXIOMS.values() if axiom is not self and self.implies(axiom)]
        return [a for a in weaker if not any(b is not a and b.implies(a) for b in weaker)]


def variants(family: Family) -> list[Axiom]:
    """The family's axioms, that of the limit first."""
    return [axiom for axiom in AXIOMS.values() if axiom.family is family]


AXIOMS = {
    f"{family.name}-{end}": Axiom(
        f"{family.name}-{end}", f"{family.title}-{end.upper()}", family, pot
    )
    for end, pot in (("l", PotOf.LIMIT), ("w", PotOf.SPENDING))
    for family in FAMILIES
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
