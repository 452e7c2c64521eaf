"""The web page of `audit --html`."""

from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from pbexact.assessing.assessment import PERCENTILES
from pbexact.auditing.job import MARGIN, RECOUNT, Row, margin_in
from pbexact.auditing.result import Audit
from pbexact.axioms.names import AXIOMS, HEADLINE
from pbexact.election.scope import Scope
from pbexact.report.html import rendered
from pbexact.runtime.choices import OFFICIAL


class Record(NamedTuple):
    """How one rule fared under one axiom."""

    held: int
    decided: int
    measured: int
    percentiles: list[Fraction]
    greatest: Fraction

    @classmethod
    def of(cls, rows: list[Row], axiom: str) -> "Record":
        verdicts = Counter(row[axiom] for row in rows)
        cells = (margin_in(row.get(MARGIN + axiom, "")) for row in rows)
        margins = sorted(margin for margin in cells if margin is not None)
        ranks = (-(-len(margins) * percentile // 100) for percentile in PERCENTILES)
        return cls(
            verdicts["satisfied"],
            verdicts["satisfied"] + verdicts["violated"],
            len(margins),
            [margins[rank - 1] for rank in ranks if margins],
            max(margins, default=Fraction()),
        )


def corpus_page(audit: Audit, scope: Scope) -> str:
    by_rule: dict[str, list[Row]] = {}
    for row in sorted(audit.rows, key=lambda row: (row["rule"] != OFFICIAL, row["rule"])):
        if not row["error"]:
            by_rule.setdefault(row["rule"], []).append(row)
    axioms = sorted(map(AXIOMS.__getitem__, audit.axioms), key=lambda axiom: axiom is not HEADLINE)
    recounts = {row["file"]: row[RECOUNT] for row in audit.rows if row.get(RECOUNT)}
    return rendered(
        "corpus.html",
        {},
        audit=audit,
        elections=len({row["file"] for row in audit.rows}),
        sizes={rule: len(rows) for rule, rows in by_rule.items()},
        records={
            axiom: {rule: Record.of(rows, axiom.name) for rule, rows in by_rule.items()}
            for axiom in axioms
        },
        recounts=Counter(recounts.values()),
        flags=" ".join(scope.flags()),
    )
