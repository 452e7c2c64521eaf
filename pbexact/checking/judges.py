"""The judge for each axiom."""

from pbexact.checking.budget import CheckedBudget
from pbexact.checking.judge import Judge
from pbexact.checking.together.judge import TogetherJudge
from pbexact.model.axioms import Axiom, Judged
from pbexact.model.effort import Effort

_JUDGES: dict[Judged, type[Judge]] = {Judged.TOGETHER: TogetherJudge}


def judge_of(checked: CheckedBudget, axiom: Axiom, effort: Effort) -> Judge:
    return _JUDGES[axiom.family.judged](checked, axiom, effort)
