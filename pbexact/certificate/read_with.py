"""The options that an election was read with. They only explain a hash that differs."""

from collections.abc import Iterable
from typing import Any

from pbexact.certificate.document import FlawError, election_digest, field, insist, only_keys, shown
from pbexact.certificate.standards import format_for
from pbexact.election.election import Election
from pbexact.election.scope import EVERYTHING, Scope, scope_of, whole_of
from pbexact.election.scoping import as_once_read
from pbexact.runtime.errors import ArgumentError, quote

_FORMAT = 3
_LONGEST_CAUSE = 150
_KINDS = {"eligible_only": bool, "exclude": list, "top": int, "min_points": str}


def binding(election: Election, axioms: Iterable[str]) -> dict[str, Any]:
    """The keys that tie a certificate to its election, and the oldest format that has them."""
    keys = {"format": format_for(axioms), "election_sha256": election_digest(election)}
    if scope := scope_of(election):
        return keys | {"format": _FORMAT, "read_with": scope.to_json()}
    return keys


def bound_election(election: Election, certificate: dict[str, Any]) -> Election:
    """The election that the certificate is about: this one, or this one as it was once read."""
    theirs, ours = _stated_scope(certificate), scope_of(election)
    digest = field(certificate, "election_sha256", str)
    if digest == election_digest(election):
        return election
    if (earlier := as_once_read(election)) and digest == election_digest(earlier):
        return earlier
    insist(theirs != ours, "it is for another election: an id, cost or ballot differs")
    for project in theirs.exclude:
        is_known = project in whole_of(election).costs
        insist(is_known, f"it is for another election: it says that it excludes {quote(project)}")
    if theirs:
        also = f", not with {_flags(ours)}" * bool(ours)
        raise FlawError(f"it says it was made with {_flags(theirs)}; verify it with the same{also}")
    raise FlawError(f"it is for another election, or was made without {_flags(ours)}")


def _flags(scope: Scope) -> str:
    return " ".join(map(shown, scope.flags()))


def _stated_scope(certificate: dict[str, Any]) -> Scope:
    if "read_with" not in certificate:
        return EVERYTHING
    insist(certificate["format"] >= _FORMAT, "its format has no 'read_with'")
    stated = field(certificate, "read_with", dict)
    only_keys(stated, *_KINDS)
    try:
        options: dict[str, Any] = {key: field(stated, key, _KINDS[key]) for key in stated}
        return Scope.of(**options)
    except ArgumentError as error:
        raise FlawError(f"'read_with' is faulty: {shown(str(error), _LONGEST_CAUSE)}") from None
