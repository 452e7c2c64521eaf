"""What verifying a certificate returns."""

from dataclasses import dataclass, field
from typing import Any

from pbexact.axioms.names import AXIOMS
from pbexact.axioms.statuses import JSON_FORMAT, Validity, truth_of
from pbexact.words.notebook import table
from pbexact.words.phrases import listing, tell_earlier_reading, tell_terms
from pbexact.words.text import harmless


class AxiomCheck(dict[str, Any]):
    """What a certificate says of an axiom, and whether it proves that. Keys are attributes too."""

    @property
    def status(self) -> str:
        return str(self["status"])

    @property
    def proved(self) -> bool:
        return bool(self["proved"])


@dataclass(frozen=True)
class Verification:
    """True in an `if` when valid, false when invalid, and an error when unproven.

    A valid certificate may be about any budget and any axioms: see `official` and `axioms`. Of an
    invalid one, only the status and the reason are told.
    """

    status: Validity
    reason: str
    funded: tuple[str, ...] | None = None  # None where it says that no budget exists,
    terms: dict[str, Any] | None = field(default=None, hash=False)  # on these terms.
    official: bool | None = None  # None where the election has no result.
    feasible: bool | None = None
    axioms: dict[str, AxiomCheck] = field(default_factory=dict, hash=False)
    objective: dict[str, Any] | None = field(default=None, hash=False)  # What it was chosen for,
    optimal: bool | None = None  # and whether it is proved that no budget does better.
    # Each further axiom that the budget is proved to satisfy, with the one that implies it.
    implied_by: dict[str, str] = field(default_factory=dict, hash=False)
    # If it fits only an earlier release's reading: the projects that this `left_out` or `kept`,
    # and the axioms that are `satisfied_today` all the same.
    earlier_reading: dict[str, list[str]] | None = field(default=None, hash=False)
    timed_out: bool = False
    within_caps: bool = False  # Whether "feasible", and every other budget, respect caps.

    def __bool__(self) -> bool:
        return truth_of(self.status)

    def summary(self) -> str:
        told = f"{self.status}: {self.reason}"
        if self.earlier_reading:
            told += f", {tell_earlier_reading(self.earlier_reading)}"
        if not (objective := self.objective):
            return told
        terms = tell_terms(objective, self.within_caps)
        claim = f"no {terms} meets its axioms and does better by '{objective['name']}'"
        if (start := objective.get("from")) is not None:
            named = f"project{'s' * (len(start) > 1)} {harmless(listing(start))}"
            claim += f", from {named if start else 'no project'}"
        standing = "proved" if self.optimal else "not proved"
        return f"{told}; it is {standing} that {claim}"

    def to_json(self) -> dict[str, Any]:
        return {
            "format": JSON_FORMAT,
            "status": self.status.value,
            "reason": self.reason,
            "funded": None if self.funded is None else list(self.funded),
            "official": self.official,
            "feasible": self.feasible,
            "axioms": {name: dict(claim) for name, claim in self.axioms.items()},
            "terms": self.terms,
            "objective": self.objective,
            "optimal": self.optimal,
            **({"earlier_reading": self.earlier_reading} if self.earlier_reading else {}),
            **({"timed_out": True} if self.timed_out else {}),
        }

    def _repr_html_(self) -> str:
        rows = [
            (AXIOMS[name].title, c.status, "yes" if c.proved else "no")
            for name, c in self.axioms.items()
        ]
        caption = f"{self.summary()}."
        if self.terms is not None:
            terms = tell_terms(self.terms, self.within_caps)
            caption += f" It says that no {terms} meets these axioms."
        elif self.official is not None:
            caption += f" It is {'' if self.official else 'not '}for the election's result."
        over = "the limit or a cap" if self.within_caps else "the limit"
        caption += f" Its budget is over {over}." * (self.feasible is False)
        return table(caption, ("axiom", "status", "proved"), rows, len(rows))


def is_proved(result: Verification, axiom: str) -> bool:
    """Satisfied in the election that the certificate is about, outright or by implication."""
    is_listed = result.axioms.get(axiom) == {"status": "satisfied", "proved": True}
    return is_listed or axiom in result.implied_by


def is_proved_today(result: Verification, axiom: str) -> bool:
    earlier = result.earlier_reading
    return axiom in earlier["satisfied_today"] if earlier else is_proved(result, axiom)
