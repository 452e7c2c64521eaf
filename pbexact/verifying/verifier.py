"""Verifying a certificate against an election."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from pbexact.axioms.statuses import Validity
from pbexact.certificate import checker
from pbexact.certificate.checker import Confirmed, OtherElectionError
from pbexact.certificate.document import (
    FlawError,
    check_format,
)
from pbexact.certificate.earlier import compared
from pbexact.certificate.standards import STANDARDS
from pbexact.election.election import Election, caps_of, require_election
from pbexact.election.scope import whole_result
from pbexact.election.scoping import as_once_read
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import OutOfTimeError
from pbexact.verifying.read_with import mismatch, other_pools, stated_pools, stated_scope
from pbexact.verifying.result import AxiomCheck, Verification, is_proved
from pbexact.verifying.rows import hashed_rows


def verify(
    election: Election, certificate: dict[str, Any], *, time_limit: float | None = None
) -> Verification:
    """Check a certificate against an election, with no solver and no search.

    "valid" means that every verdict in it is true, be that "satisfied" or "violated". The result
    says which budget and which axioms they are about. "unproven" means that some verdict has no
    proof, and so may be false, or that time ran out. `optimal` says apart from that whether the
    budget is proved best on the terms in `objective`. What is not a certificate, or has a newer
    format, raises InputError.
    """
    effort = Effort.starting_now(time_limit)
    check_format(certificate)
    require_election(election)
    try:
        confirmed, bound = _checked(election, certificate, effort)
    except FlawError as flaw:
        return Verification(Validity.INVALID, str(flaw))
    except OutOfTimeError:
        reason = "the time limit came before it was checked, so nothing is confirmed"
        return Verification(Validity.UNPROVEN, reason, timed_out=True)
    official, funded = whole_result(election), confirmed.funded
    result = Verification(
        Validity.VALID if confirmed.is_valid else Validity.UNPROVEN,
        _reason(confirmed),
        funded=funded,
        terms=confirmed.terms,
        official=None if official is None else funded is not None and official == set(funded),
        feasible=confirmed.feasible,
        axioms={
            axiom: AxiomCheck(status=status, proved=confirmed.proved[axiom])
            for axiom, status in confirmed.statuses.items()
        },
        objective=confirmed.objective,
        optimal=confirmed.optimal,
        implied_by=confirmed.implied_by or {},
        within_caps=bool(caps_of(election)),
    )
    if bound is election:
        return result
    proved = [name for name in STANDARDS if is_proved(result, name)]
    earlier = compared(hashed_rows(election), hashed_rows(bound), funded or (), proved)
    return replace(result, earlier_reading=earlier)


def _checked(
    election: Election, certificate: dict[str, Any], effort: Effort
) -> tuple[Confirmed, Election]:
    """With the election that it is about: this one, or this one as it was once read."""
    scope, pools = stated_scope(certificate), stated_pools(certificate)
    try:
        return checker.check(hashed_rows(election), certificate, effort.check), election
    except OtherElectionError as other:
        if earlier := as_once_read(election):
            with suppress(OtherElectionError):
                return checker.check(hashed_rows(earlier), certificate, effort.check), earlier
        raise FlawError(
            other_pools(election, pools) or mismatch(election, scope) or other
        ) from None


def _reason(confirmed: Confirmed) -> str:
    if confirmed.is_valid:
        return f"every {'verdict' if confirmed.optimal is False else 'claim'} in it is proved"
    if confirmed.funded is None:
        return "that the claims cannot all be met rests on the solver's word"
    return "; ".join(
        f"{name} was not decided" if status == "unknown" else f"{name} rests on the solver's word"
        for name, status in confirmed.statuses.items()
        if not confirmed.proved[name]
    )
