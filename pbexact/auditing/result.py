"""What an audit returns."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from pbexact.auditing.frame import frame_of
from pbexact.auditing.row import RECOUNT, Row
from pbexact.axioms.statuses import Agreement
from pbexact.words.figures import percent
from pbexact.words.notebook import table
from pbexact.words.phrases import counted
from pbexact.words.text import columns


@dataclass(frozen=True)
class Audit:
    rows: tuple[Row, ...] = field(repr=False)  # One for each file and rule, as in the CSV file.
    axioms: tuple[str, ...]
    _is_recounted: bool = field(default=False, repr=False)

    @property
    def errors(self) -> int:
        return sum(bool(row["error"]) for row in self.rows)

    @property
    def undecided(self) -> int:
        asked = [*self.axioms, *[RECOUNT] * self._is_recounted]
        return sum(any(row[column] == "unknown" for column in asked) for row in self.rows)

    def summary(self) -> str:
        caption = "How often each axiom is satisfied, of the elections where it was decided:"
        return "\n".join(
            [
                self._totals(),
                *self._recounts(),
                caption,
                *columns(self._rates(), right=range(1, 10)),
            ]
        )

    def to_pandas(self) -> Any:
        """The rows as a data frame, with numbers and Booleans. An open margin is NaN."""
        return frame_of(self.rows)

    def _totals(self) -> str:
        files = counted(len({row["file"] for row in self.rows}), "election")
        rows = counted(len(self.rows), "row")
        return f"{files}, {rows}: {self.errors:,} with an error, {self.undecided:,} undecided."

    def _recounts(self) -> list[str]:
        if not self._is_recounted:
            return []
        found = Counter({row["file"]: row[RECOUNT] for row in self.rows}.values())
        return [f"Recounts: {', '.join(f'{status} {found[status]:,}' for status in Agreement)}."]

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
        failed = [(row["file"], row["rule"], row["error"]) for row in self.rows if row["error"]]
        errors = table("Errors", ("file", "rule", "error"), failed) if failed else ""
        return table(self._totals(), header, rates, len(rates)) + errors
