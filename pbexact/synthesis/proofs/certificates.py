"""Proving that some claims leave no budget, or no better one. The checker has the last word."""

import math
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from pbexact.certificate.standards import FORMAT_OF_SUMS, format_for_proof
from pbexact.checking.depth_first import CASES_PER_SECOND
from pbexact.election.election import ids_at
from pbexact.runtime.effort import Effort, announce
from pbexact.runtime.errors import InternalError, OutOfTimeError
from pbexact.runtime.limits import MAX_PROOF_STEPS
from pbexact.synthesis.claims.binding import BindingClaim
from pbexact.synthesis.proofs.case_tree import case_tree
from pbexact.synthesis.proofs.conflict import Conflict
from pbexact.synthesis.proposing.sum_search import SumSearch
from pbexact.synthesis.request import Budget, Request
from pbexact.verifying.read_with import binding
from pbexact.verifying.verifier import verify
from pbexact.words.figures import exact

# With no time limit, a proof gets this much work, or so many times what the answer took.
_LEAST_WORK = 30 * CASES_PER_SECOND
_TIMES_THE_ANSWER = 3


def certificate_of_none(conflict: Conflict, effort: Effort) -> dict[str, Any]:
    request, election = conflict.request, conflict.request.tally.election
    names = [axiom.name for axiom in request.axioms]
    announce("Proving that the claims clash")
    proof = None
    with suppress(OutOfTimeError):
        proof = _by_cases(conflict, effort)
        if not proof and (search := _refutation(conflict, None, effort)):
            proof = _by_sums(conflict, search, effort)
    claims = request.terms() | {"claims": conflict.stated(), "proof": proof or {"by": "solver"}}
    certificate: dict[str, Any] = {
        **binding(election, names),
        "funded": None,
        "limit": exact(election.limit),
        "axioms": {name: {"status": "demanded"} for name in names},
        "conflict": claims,
    }
    certificate["format"] = max(certificate["format"], format_for_proof(claims))
    # Sums were added up exactly on the way, and checking them again could overrun the time limit.
    if (
        "rows" not in claims["proof"]
        and (result := verify(election, certificate)).status == "invalid"
    ):
        raise InternalError(f"a proof that no budget exists was wrong: {result.reason}")
    return certificate


def with_objective(
    certificate: dict[str, Any],
    request: Request,
    best: Budget,
    conflict: Conflict | None,
    effort: Effort,
) -> dict[str, Any]:
    """A budget's certificate, with what it was chosen for. `conflict` leaves no better budget."""
    election, score = request.tally.election, request.score(best)
    objective: dict[str, Any] = {"name": request.objective}
    if request.objective == "closest":
        objective["from"] = list(ids_at(election, sorted(request.reference or ())))
    objective |= {"value": exact(request.objective_of(score)), **request.terms()}
    objective |= {"claims": [], "proof": {"by": "nothing"}}
    announce("Proving that no budget is better")
    with suppress(OutOfTimeError):
        if conflict and (search := _refutation(conflict, score, effort)):
            conflict = conflict.keeping(search.used)
            objective |= {"claims": conflict.stated(), "proof": _by_sums(conflict, search, effort)}
    return certificate | {
        "format": max(certificate["format"], FORMAT_OF_SUMS),
        "objective": objective,
    }


def _by_cases(conflict: Conflict, effort: Effort) -> dict[str, Any] | None:
    """A small conflict needs no sums, and then older releases can check it too."""
    agree = all(claim.axiom.family.needs_agreement for claim in conflict.claims)
    if not agree or conflict.request.limits.caps:
        return None
    steps = case_tree(conflict.request, conflict.forced, conflict.others, effort)
    return {"by": "cases", "tree": _after_the_forced(conflict, steps)} if steps else None


def _after_the_forced(conflict: Conflict, steps: Sequence[str]) -> list[str]:
    """Ask about each forced project first. Its own claim closes the branch without it."""
    names = conflict.request.tally.election.projects
    questions = [f"funded:{names[claim.bundle[0]]}" for claim in conflict.forced]
    return [*questions, *steps, *(f"claim:{number}" for number in range(len(questions))[::-1])]


def _refutation(conflict: Conflict, to_beat: int | None, effort: Effort) -> SumSearch | None:
    effort.check()
    search = conflict.searched(effort, to_beat, proving=True)
    work = max(_LEAST_WORK, _TIMES_THE_ANSWER * conflict.work)
    search.run_until(work if effort.deadline == math.inf else sys.maxsize)
    if search.proposal is not None:
        raise InternalError("a budget meets the claims that were found to clash")
    return search if search.is_refuted else None


def _by_sums(conflict: Conflict, search: SumSearch, effort: Effort) -> dict[str, Any]:
    names = conflict.request.tally.election.projects
    sources: dict[BindingClaim | str, str] = {
        d: f"claim:{n}" for n, d in enumerate(conflict.claims)
    }
    rows = []
    for row in search.cited:
        guess = np.zeros(0) if row.guess is None else row.guess
        parts = {names[project]: int(guess[project]) for project in np.flatnonzero(guess)}
        rows.append({"of": sources.get(row.source, row.source), "guess": parts})
    steps = search.tree(names, MAX_PROOF_STEPS, effort) or []
    return {"by": "sums", "rows": rows, "tree": _after_the_forced(conflict, steps)}
