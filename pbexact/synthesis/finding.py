"""Finding a budget under axioms."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from pbexact.axioms.statuses import Existence
from pbexact.election.election import Election, Ids, ids_at, require_election
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import OutOfTimeError
from pbexact.synthesis.proofs.conflict import Conflict, shortened
from pbexact.synthesis.proposing import loop
from pbexact.synthesis.proposing.knowledge import Knowledge
from pbexact.synthesis.proposing.starts import warm_up
from pbexact.synthesis.request import Budget, Request, request_of
from pbexact.synthesis.result import Finding

_UNCONSTRAINED_SECONDS = 10


def find(
    election: Election,
    axioms: str | Iterable[str],
    exhaustive: bool = False,
    objective: str | None = None,
    funded: Ids | None = None,
    time_limit: float | None = None,
    *,
    require: Ids = (),
    forbid: Ids = (),
    workers: int | None = None,
) -> Finding:
    """A feasible budget that satisfies all the axioms, or the proof that there is none.

    With an objective, the best such budget. "closest" measures from `funded`, or else from the
    election's own result. At the time limit, the best budget so far comes back as not optimal.

    >>> election = Election({"a": 2, "b": 1, "c": 1}, [{"a"}, {"b"}, {"c"}], limit=3)
    >>> find(election, ["bpjr-l"], objective="closest", funded={"a", "b"}).funded
    ('b', 'c')
    """
    effort = Effort.starting_now(time_limit, workers)
    terms = exhaustive, objective, funded, require, forbid
    return finding_of(request_of(require_election(election), axioms, *terms), effort)


def finding_of(
    request: Request, effort: Effort, starts: Sequence[Budget] | None = None, explains: bool = True
) -> Finding:
    """`starts` take the place of the rules' budgets, for a caller who has those already.

    Unless it `explains`, the reasons for a "none" are not made few.
    """
    compares = request.objective not in (None, "closest")
    known = _searched(request, effort.portion(0.9 if compares else 1), starts)
    if known.best is None:
        if known.finished:
            conflict = shortened(Conflict.of(known), effort) if explains else Conflict.of(known)
            return Finding(Existence.NONE, request, _conflict=conflict)
        at_best = request.objective_of(known.bound) if request.objective else None
        return Finding(Existence.UNKNOWN, request, bound=at_best)
    funded = ids_at(request.tally.election, sorted(known.best))
    found = Finding(Existence.FOUND, request, funded, optimal=known.finished)
    if not request.objective:
        return found
    free = _searched(replace(request, axioms=()), effort.portion(at_most=_UNCONSTRAINED_SECONDS))
    score, most = request.score(known.best), free.to_beat if free.finished else None
    bound = score if known.finished else known.bound if most is None else min(known.bound, most)
    return replace(
        found,
        objective=request.objective_of(score),
        optimal=bound == score,
        bound=request.objective_of(bound),
        unconstrained=None if most is None else request.objective_of(most),
        _against_better=Conflict.of(free if most == score else known) if bound == score else None,
    )


def _searched(
    request: Request, effort: Effort, starts: Sequence[Budget] | None = None
) -> Knowledge:
    known = Knowledge(request)
    with suppress(OutOfTimeError):
        warm_up(known, effort, starts)
        loop.run(known, effort)
    return known
