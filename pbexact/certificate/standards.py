"""The axioms as the checker knows them, written out again so that it stands alone."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Standard:
    family: str
    proof: str  # The kind of proof that is its own.
    implies: tuple[str, ...] = ()  # Families, in a single step.
    strong: bool = False
    of_limit: bool = True  # Whether the pot is the limit, or else the money spent.


_PAPER = (
    Standard("strong-bpjr", "cases", ("bpjr", "strong-bjr"), strong=True),
    Standard("bpjr", "cases", ("local-bpjr",)),
    Standard("local-bpjr", "recount", ("bjr",)),
    Standard("strong-bjr", "recount", ("bjr",), strong=True),
    Standard("bjr", "recount"),
)
FAMILIES = {standard.family: standard for standard in _PAPER}
STANDARDS = {
    **{f"{standard.family}-l": standard for standard in _PAPER},
    **{f"{standard.family}-w": replace(standard, of_limit=False) for standard in _PAPER},
}


def implied(family: str) -> list[str]:
    """The family, and all that follow from it at the same pot."""
    weaker = (other for step in FAMILIES[family].implies for other in implied(step))
    return [*dict.fromkeys([family, *weaker])]
