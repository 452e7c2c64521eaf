"""What an audit returns."""

from dataclasses import dataclass, field

from pbexact.auditing.job import Row
from pbexact.model.notebook import table
from pbexact.model.telling import columns, counted, percent


@dataclass(frozen=True)
class Audit:
    rows: tuple[Row, ...] = field(repr=False)  # One for each file and rule, as in the CSV file.
    axioms: tuple[str, ...]

    @property
    def errors(self) -> int:
        return sum(bool(row["error"]) for row in self.rows)

    @property
    def undecided(self) -> int:
        return sum(any(row[axiom] == "unknown" for axiom in self.axioms) for row in self.rows)

    def summary(self) -> str:
        caption = "How often each axiom is satisfied, of the elections where it was decided:"
        return "\n".join([self._totals(), caption, *columns(self._rates(), right=range(1, 10))])

    def _totals(self) -> str:
        files = counted(len({row["file"] for row in self.rows}), "election")
        rows = counted(len(self.rows), "row")
        return f"{files}, {rows}: {self.errors:,} with an error, {self.undecided:,} undecided."

    def _rates(self) -> list[list[str]]:
        rules = sorted({row["rule"] for row in self.rows})
        return [["axiom", *rules], *([a, *(self._rate(r, a) for r in rules)] for a in self.axioms)]

    def _rate(self, rule: str, axiom: str) -> str:
        verdicts = [row[axiom] for row in self.rows if row["rule"] == rule]
        held, failed = verdicts.count("satisfied"), verdicts.count("violated")
        return (
            f"{held:,} of {held + failed:,} ({percent(held, held + failed)})"
            if held + failed
            else "-"
        )

    def _repr_html_(self) -> str:
        header, *rates = self._rates()
        return table(self._totals(), header, rates, len(rates))
