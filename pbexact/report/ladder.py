"""The ladder."""

from collections.abc import Mapping

from pbexact.assessing.assessment import RUNGS
from pbexact.axioms.names import Axiom
from pbexact.axioms.statuses import Status
from pbexact.axioms.verdict import Verdict


def highest_held(verdicts: Mapping[str, Verdict]) -> Axiom | None:
    return next((a for a in reversed(RUNGS) if verdicts[a.name].status == Status.SATISFIED), None)
