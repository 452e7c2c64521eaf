"""The axioms by name. Each is a family with a pot."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from pbexact.axioms.families import LATER_FAMILIES, PAPER_FAMILIES, Family
from pbexact.runtime.errors import ArgumentError, choose, quote

EVERY = "all"


class PotOf(Enum):
    """The money of which each voter has an equal share."""

    LIMIT = auto()
    SPENDING = auto()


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

    def just_below(self, among: Iterable["Axiom"]) -> list["Axiom"]:
        """Those that this one implies, and not by way of another of them."""
        return strongest([axiom for axiom in among if axiom is not self and self.implies(axiom)])


def strongest(axioms: Sequence[Axiom]) -> list[Axiom]:
    """Those that no other of them implies."""
    return [a for a in axioms if not any(b is not a and b.implies(a) for b in axioms)]


def variants(family: Family) -> list[Axiom]:
    """The family's axioms, that of the limit first."""
    return [axiom for axiom in AXIOMS.values() if axiom.family is family]


PAPER_AXIOMS = tuple(
    Axiom(f"{family.name}-{end}", f"{family.title}-{end.upper()}", family, pot)
    for end, pot in (("l", PotOf.LIMIT), ("w", PotOf.SPENDING))
    for family in PAPER_FAMILIES
)
_LATER_AXIOMS = tuple(Axiom(family.name, family.title, family) for family in LATER_FAMILIES)
AXIOMS = {axiom.name: axiom for axiom in (*PAPER_AXIOMS, *_LATER_AXIOMS)}
HEADLINE = AXIOMS["bpjr-l"]
SPELLINGS = {
    **AXIOMS,
    **{family.name: variants(family)[0] for family in PAPER_FAMILIES},
    "pjr": HEADLINE,
}


def axiom_named(name: object) -> Axiom:
    """The axiom with this name. Case is ignored, and the ending -l may be left off."""
    return SPELLINGS[choose("axiom", name, SPELLINGS)]


def axioms_named(names: str | Iterable[str] | None) -> list[Axiom]:
    """The named axioms without repeats. None is the paper's ten, and "all" is every one."""
    if names is None:
        return list(PAPER_AXIOMS)
    if not isinstance(names, Iterable):
        raise ArgumentError(f"expected a list of axiom names, not {quote(names)}")
    axioms: list[Axiom] = []
    for name in [names] if isinstance(names, str) else names:
        is_every = isinstance(name, str) and name.strip().lower() == EVERY
        axioms += AXIOMS.values() if is_every else [axiom_named(name)]
    if not axioms:
        raise ArgumentError("name at least one axiom")
    return list(dict.fromkeys(axioms))
