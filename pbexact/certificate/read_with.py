"""The options that an election was read with. They only explain a hash that differs."""

from collections.abc import Iterable
from typing import Any

from pbexact.certificate.document import FlawError, demand, election_digest, field, only_keys
from pbexact.certificate.standards import format_for
from pbexact.model.election import Election
from pbexact.model.errors import ArgumentError
from pbexact.model.scope import EVERYTHING, Scope, scope_of

_FORMAT = 3
_KINDS = {"eligible_only": bool, "exclude": list, "top": int, "min_points": str}


def binding(election: Election, axioms: Iterable[str]) -> dict[str, Any]:
    """The keys that tie a certificate to its election, and the oldest format that has them."""
    keys = {"format": format_for(axioms), "election_sha256": election_digest(election)}
    if scope := scope_of(election):
        return keys | {"format": _FORMAT, "read_with": scope.to_json()}
    return keys


def check_binding(election: Election, certificate: dict[str, Any]) -> None:
    theirs, ours = _stated_scope(certificate), scope_of(election)
    if field(certificate, "election_sha256", str) == election_digest(election):
        return
    demand(theirs != ours, "it is for another election: an id, cost or ballot differs")
    made, read = (" ".join(scope.flags()) for scope in (theirs, ours))
    if theirs:
        also = f", not with {read}" * bool(ours)
        raise FlawError(f"it was made with {made}; verify it with the same{also}")
    raise FlawError(f"it is for another election, or was made without {read}")


def _stated_scope(certificate: dict[str, Any]) -> Scope:
    if "read_with" not in certificate:
        return EVERYTHING
    demand(certificate["format"] >= _FORMAT, "its format has no 'read_with'")
    stated = field(certificate, "read_with", dict)
    only_keys(stated, *_KINDS)
    try:
        options: dict[str, Any] = {key: field(stated, key, _KINDS[key]) for key in stated}
        return Scope.of(**options)
    except ArgumentError as error:
        raise FlawError(f"'read_with' is faulty: {error}") from None
