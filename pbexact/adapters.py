"""Other libraries' objects as arguments for `Election`, taken by their shape alone."""

from collections.abc import Iterable, Mapping
from math import lcm
from typing import Any

from pbexact.errors import ArgumentError, quote
from pbexact.money import to_amount

Adapted = tuple[dict[str, Any], tuple[str, ...]]  # Arguments and notices.


def approval_notice(kind: str) -> str:
    return f"{kind} ballots are read as approving each listed project not given 0 or fewer points"


def pabutools_arguments(instance: Any, profile: Any) -> Adapted:
    try:
        details = {p.name: row for p, row in getattr(instance, "project_meta", {}).items()}
        # An instance is a set. Rules break ties by the projects' order, so fix one: that of the
        # file it was parsed from, then by name.
        place = {name: position for position, name in enumerate(details)}
        projects = sorted(instance, key=lambda p: (place.get(p.name, len(place)), _by_name(p)))
        costs = {project.name: project.cost for project in projects}
        limit = instance.budget_limit
        cast = list(profile)
        counts = [profile.multiplicity(ballot) for ballot in cast]
    except (AttributeError, TypeError) as error:
        raise ArgumentError(f"expected a pabutools instance and profile ({error})") from None
    ballots: Any = [
        [project for project in ballot if _listed_as_approved(ballot, project)] for ballot in cast
    ]
    voters = [(getattr(ballot, "meta", None) or {}).get("voter_id") for ballot in cast]
    if all(voters) and len(set(voters)) == len(voters):
        ballots = dict(zip(voters, ballots, strict=True))
    marks = {name: str(details[name].get("selected", "")) for name in costs if name in details}
    arguments = {
        "costs": costs,
        "ballots": ballots,
        "limit": limit,
        "counts": counts,
        "selected": [p for p in marks if marks[p] == "1"] if any(marks.values()) else None,
        "names": {name: row["name"] for name, row in details.items() if row.get("name")},
        "meta": getattr(instance, "meta", None),
    }
    kind = type(profile).__name__
    return arguments, () if "Approval" in kind else (approval_notice(kind),)


def _by_name(project: Any) -> tuple[int, str]:
    name = str(project.name)
    return len(name) if name.isdigit() else 10**9, name


def _listed_as_approved(ballot: Any, project: Any) -> bool:
    points = ballot[project] if isinstance(ballot, Mapping) else None  # Ordinal ballots hold None.
    return points is None or bool(points > 0)


def abcvoting_arguments(profile: Any, committee_size: Any) -> Adapted:
    try:
        names = {candidate: str(name) for candidate, name in enumerate(profile.cand_names)}
        ballots = [voter.approved for voter in profile]
        weights = [voter.weight for voter in profile]
    except (AttributeError, TypeError) as error:
        raise ArgumentError(f"expected an abcvoting profile ({error})") from None
    return committee_arguments(names, ballots, weights, committee_size)


def committee_arguments(
    names: Mapping[int, str], ballots: list[Any], weights: Iterable[object], committee_size: object
) -> Adapted:
    """A committee election, in which every candidate costs 1."""
    seats = to_amount(committee_size, "the committee size")
    if seats.denominator != 1 or seats < 1:
        raise ArgumentError(f"the committee size must be 1, 2, 3, ...: {quote(committee_size)}")
    exact_weights = [to_amount(weight, "a voter's weight") for weight in weights]
    scale = lcm(*{weight.denominator for weight in exact_weights})
    arguments = {
        "costs": dict.fromkeys(names, 1),
        "ballots": ballots,
        "limit": seats,
        "counts": [int(weight * scale) for weight in exact_weights],
        "names": {candidate: name for candidate, name in names.items() if name != str(candidate)},
    }
    notice = f"weights were multiplied by {scale} to make them whole, which changes no verdict"
    return arguments, (notice,) if scale > 1 else ()
