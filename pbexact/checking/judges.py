"""The judge for each axiom."""

from pbexact.axioms.families import EJR_PLUS, FJR, FJR_COUNT, Family, Judged
from pbexact.axioms.names import Axiom
from pbexact.checking.budget import CheckedBudget
from pbexact.checking.judge import Judge
from pbexact.checking.together.judge import TogetherJudge
from pbexact.runtime.effort import Effort


def judge_of(checked: CheckedBudget, axiom: Axiom, effort: Effort) -> Judge:
    return _kind_of_judge(axiom.family)(checked, axiom, effort)


def _kind_of_judge(family: Family) -> type[Judge]:
    if family.judged is Judged.TOGETHER:
        return TogetherJudge
    # The default check needs no other, and starts sooner without them.
    from pbexact.checking.members.judge import MemberJudge, PlusJudge
    from pbexact.checking.rivals.judge import CoreJudge, FjrJudge
    from pbexact.checking.rivals.pareto import ParetoJudge

    if family.judged is Judged.BY_MEMBER:
        return PlusJudge if family is EJR_PLUS else MemberJudge
    if family.judged is Judged.BY_RIVAL:
        return FjrJudge if family in (FJR, FJR_COUNT) else CoreJudge
    return ParetoJudge
