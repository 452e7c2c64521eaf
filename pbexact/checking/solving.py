"""The CP-SAT engine: a hunt for a violation in one model, beside a trusted run on each part."""

import math
from itertools import chain

from pbexact.checking.budget import Claim
from pbexact.checking.judge import Judge, Part
from pbexact.runtime.effort import Effort
from pbexact.solver.cpsat import HuntedModel, Model
from pbexact.solver.runs import Hunt

_HEAD_START = 1.0  # The hunt's seconds alone. On one core this is all its work, to be repeatable.


def by_solver(judge: Judge) -> Claim | None:
    effort, parts = judge.effort, judge.parts()
    if (first := next(parts, None)) is None:
        return None
    encoding, is_alone = judge.whole(model := HuntedModel(effort)), effort.workers == 1
    with model.hunt(effort.workers, _HEAD_START if is_alone else math.inf) as hunt:
        while not hunt.ends_within(_HEAD_START) and is_alone:
            pass
        for part in chain([first], parts):
            if claim := _in_part(part, hunt, effort):
                return claim
            if hunt.solution is not None:
                return encoding.claim(hunt.solution)
    return None


def _in_part(part: Part, hunt: Hunt, effort: Effort) -> Claim | None:
    """None if the part has no violation, or if the hunt has found one."""
    if hunt.solution is not None:
        return None
    encoding = part.encode(model := Model(effort))
    while hunt.solution is None:
        answer = model.refute(unless=hunt.succeeds)
        if answer.finished:
            return None if answer.infeasible else encoding.claim(answer.solutions[-1])
    return None
