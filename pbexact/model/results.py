"""What checking a budget and verifying a certificate return."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from pbexact.model.axioms import AXIOMS
from pbexact.model.election import Election
from pbexact.model.errors import UndecidedError
from pbexact.model.money import exact
from pbexact.model.notebook import table
from pbexact.model.stories import tell_violation
from pbexact.model.telling import harmless, listing, tell_earlier_reading, tell_terms
from pbexact.model.witness import Witness

JSON_FORMAT = 1


class Status(StrEnum):
    SATISFIED = "satisfied"
    VIOLATED = "violated"
    UNKNOWN = "unknown"


class Validity(StrEnum):
    VALID = "valid"
    INVALID = "invalid"
    UNPROVEN = "unproven"


class Existence(StrEnum):
    FOUND = "found"
    NONE = "none"
    UNKNOWN = "unknown"


class Agreement(StrEnum):
    MATCHES = "matches"
    DIFFERS = "differs"
    UNDETERMINED = "undetermined"


UNDECIDED = ("unknown", "unproven", "undetermined")
POSITIVE = ("satisfied", "valid", "found", "matches")


def truth_of(status: Status | Validity | Existence | Agreement) -> bool:
    """What a result means in an `if`. An undecided one must pass for neither answer."""
    if status in UNDECIDED:
        raise UndecidedError(f"the result is {status}, neither true nor false; look at .status")
    return status in POSITIVE


@dataclass(frozen=True)
class Verdict:
    """True in an `if` when satisfied, false when violated, and an error when unknown."""

    axiom: str
    status: Status
    witness: Witness | None
    _election: Election = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        return truth_of(self.status)

    def story(self) -> str:
        """The violation in words, or nothing when there is none."""
        if self.witness is None:
            return ""
        return tell_violation(self._election, AXIOMS[self.axiom], self.witness)

    def summary(self) -> str:
        return f"{AXIOMS[self.axiom].title}: {self.status}. {self.story()}".rstrip()

    def to_json(self) -> dict[str, Any]:
        witness = {"witness": self.witness.to_json()} if self.witness else {}
        return {"status": self.status.value, **witness}

    def _repr_html_(self) -> str:
        return Verdicts({self.axiom: self})._repr_html_()


class Verdicts(dict[str, Verdict]):
    """Axiom name to verdict."""

    def summary(self) -> str:
        return "\n".join(verdict.summary() for verdict in self.values())

    def _repr_html_(self) -> str:
        rows = [(AXIOMS[name].title, v.status, v.story()) for name, v in self.items()]
        return table("Verdicts", ("axiom", "status", "short-changed group"), rows, len(rows))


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

    def __bool__(self) -> bool:
        return truth_of(self.status)

    def summary(self) -> str:
        told = f"{self.status}: {self.reason}"
        if self.earlier_reading:
            told += f", {tell_earlier_reading(self.earlier_reading)}"
        if not (objective := self.objective):
            return told
        terms = tell_terms(objective["exhaustive"], objective["require"], objective["forbid"])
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
            caption += f" It says that no {tell_terms(**self.terms)} meets these axioms."
        elif self.official is not None:
            caption += f" It is {'' if self.official else 'not '}for the election's result."
        caption += " Its budget is over the limit." * (self.feasible is False)
        return table(caption, ("axiom", "status", "proved"), rows, len(rows))


def is_proved(result: Verification, axiom: str) -> bool:
    """Satisfied in the election that the certificate is about, outright or by implication."""
    is_listed = result.axioms.get(axiom) == {"status": "satisfied", "proved": True}
    return is_listed or axiom in result.implied_by


def is_proved_today(result: Verification, axiom: str) -> bool:
    earlier = result.earlier_reading
    return axiom in earlier["satisfied_today"] if earlier else is_proved(result, axiom)


def check_json(election: Election, funded: tuple[str, ...], verdicts: Verdicts) -> dict[str, Any]:
    """The JSON that `check` prints and that a certificate extends."""
    return {
        "format": JSON_FORMAT,
        "funded": list(funded),
        "cost": exact(election.cost(funded)),
        "limit": exact(election.limit),
        "feasible": election.is_feasible(funded),
        "exhaustive": election.is_exhaustive(funded),
        "axioms": {name: verdict.to_json() for name, verdict in verdicts.items()},
    }
