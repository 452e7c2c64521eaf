"""The objectives, each as a score of which more is better."""

from collections.abc import Set
from fractions import Fraction

from pbexact.certificate.document import demand, field, positions
from pbexact.certificate.ledger import Ledger
from pbexact.model.errors import quote

_NAMES = ("votes", "welfare", "coverage", "closest")


class StatedObjective:
    """How a budget does. `gains` is what each project adds, or None under coverage."""

    def __init__(self, ledger: Ledger, stated: object, funded: Set[int]) -> None:
        self.name = field(stated, "name", str)
        demand(self.name in _NAMES, f"the objective {quote(self.name)} is unknown")
        self.gains: list[int] | None = None
        if self.name == "coverage":
            cast = ledger.ballots.items()
            self.score = sum(count for ballot, count in cast if not funded.isdisjoint(ballot))
            self.value = Fraction(self.score)
        elif self.name == "closest":
            before = set(positions(stated, "from", ledger.project_at))
            self.gains = [cost if p in before else -cost for p, cost in enumerate(ledger.costs)]
            self.score = sum(self.gains[project] for project in funded)
            self.value = ledger.cost(before ^ funded) * ledger.grain
        else:
            self.gains = [0] * len(ledger.costs)
            for ballot, count in ledger.ballots.items():
                for project in ballot:
                    self.gains[project] += count * (
                        ledger.costs[project] if self.name == "welfare" else 1
                    )
            self.score = sum(self.gains[project] for project in funded)
            self.value = self.score * (ledger.grain if self.name == "welfare" else Fraction(1))
