"""What checking a budget returns."""

from dataclasses import dataclass, field
from typing import Any

from pbexact.axioms.names import AXIOMS
from pbexact.axioms.statuses import JSON_FORMAT, Status, truth_of
from pbexact.axioms.stories import tell_violation
from pbexact.axioms.witness import Witness
from pbexact.election.election import Election
from pbexact.words.figures import exact
from pbexact.words.notebook import table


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
