"""The evidence for a violation."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pbexact.model.money import exact, readable
from pbexact.model.notebook import table


@dataclass(frozen=True)
class Witness:
    """A group that was given less than it deserves.

    Under an axiom that counts projects, `deserves` and `receives` are numbers of projects.
    """

    voters: tuple[str, ...]
    projects: tuple[str, ...]  # The bundle that they all approve.
    deserves: Fraction
    receives: Fraction  # Together or, under EJR and its kin, the most that any one of them does.
    size: int  # The head count: more than len(voters) where ballots carry counts.
    share: Fraction
    with_nothing: int  # How many of them approve no funded project.
    add: tuple[str, ...] = ()  # The projects that are not funded.

    def to_json(self) -> dict[str, Any]:
        return {
            "voters": list(self.voters),
            "projects": list(self.projects),
            "deserves": exact(self.deserves),
            "receives": exact(self.receives),
            "size": self.size,
            "share": exact(self.share),
        }

    def __repr__(self) -> str:
        return (
            f"<Witness: {self.size:,} voters approve {list(self.projects)}, "
            f"deserve {exact(self.deserves)}, receive {exact(self.receives)}>"
        )

    def _repr_html_(self) -> str:
        row = (
            self.size,
            ", ".join(self.projects),
            readable(self.deserves),
            readable(self.receives),
        )
        return table("Witness", ("voters", "all approve", "deserve", "receive"), [row])
