"""The answers that a result can give, and what each means in an `if`."""

from enum import StrEnum

from pbexact.runtime.errors import UndecidedError

JSON_FORMAT = 1


class Status(StrEnum):
    SATISFIED = "satisfied"
    VIOLATED = "violated"
    UNKNOWN = "unknown"


class Validity(StrEnum):
    VALID = "valid"
    INVALID = "invalid"
    UNPROVEN = "unproven"


class Existence(StrEnum):
    FOUND = "found"
    NONE = "none"
    UNKNOWN = "unknown"


class Agreement(StrEnum):
    MATCHES = "matches"
    DIFFERS = "differs"
    UNDETERMINED = "undetermined"


UNDECIDED = ("unknown", "unproven", "undetermined")
POSITIVE = ("satisfied", "valid", "found", "matches")


def truth_of(status: Status | Validity | Existence | Agreement) -> bool:
    """What a result means in an `if`. An undecided one must pass for neither answer."""
    if status in UNDECIDED:
        raise UndecidedError(f"the result is {status}, neither true nor false; look at .status")
    return status in POSITIVE


WORST_FIRST = (Status.VIOLATED, Status.UNKNOWN, Status.SATISFIED)
