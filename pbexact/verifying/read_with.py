"""The options that an election was read with. They only explain a hash that differs."""

from collections.abc import Iterable
from typing import Any

from pbexact.certificate.document import FlawError, field, insist, only_keys, shown
from pbexact.certificate.standards import format_for
from pbexact.election.election import Election
from pbexact.election.scope import EVERYTHING, Scope, scope_of, whole_of
from pbexact.runtime.errors import ArgumentError, quote
from pbexact.verifying.rows import hashed_rows

_FORMAT = 3
_LONGEST_CAUSE = 150
_KINDS = {"eligible_only": bool, "exclude": list, "top": int, "min_points": str}


def binding(election: Election, axioms: Iterable[str]) -> dict[str, Any]:
    """The keys that tie a certificate to its election, and the oldest format that has them."""
    keys = {"format": format_for(axioms), "election_sha256": hashed_rows(election).digest}
    if scope := scope_of(election):
        return keys | {"format": _FORMAT, "read_with": scope.to_json()}
    return keys


def mismatch(election: Election, theirs: Scope) -> str | None:
    """Why the hash differs, where the options may be the cause."""
    if theirs == (ours := scope_of(election)):
        return None
    for project in theirs.exclude:
        if project not in whole_of(election).costs:
            return f"it is for another election: it says that it excludes {quote(project)}"
    if theirs:
        also = f", not with {_flags(ours)}" * bool(ours)
        return f"it says it was made with {_flags(theirs)}; verify it with the same{also}"
    return f"it is for another election, or was made without {_flags(ours)}"


def _flags(scope: Scope) -> str:
    return " ".join(map(shown, scope.flags()))


def stated_scope(certificate: dict[str, Any]) -> Scope:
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
