"""An election's projects, groups and amounts, as they fill the blanks of a sentence."""

from collections.abc import Iterable
from fractions import Fraction

from pbexact.election.election import Election
from pbexact.words.figures import percent, readable, side_by_side
from pbexact.words.phrases import counted, listing
from pbexact.words.text import harmless


def _currency(election: Election) -> str:
    return harmless(election.meta.get("currency", ""))


def money(election: Election, amount: Fraction, extra: int = 0) -> str:
    return readable(amount, _currency(election), extra)


def compared(election: Election, *amounts: Fraction) -> list[str]:
    return side_by_side(*amounts, currency=_currency(election))


def project_name(election: Election, project: str) -> str:
    return harmless(election.names.get(project) or f"project {project}")


def project_label(election: Election, project: str) -> str:
    """The id, for looking it up, with the name."""
    name = election.names.get(project)
    return harmless(f"project {project}" + f" ({name})" * bool(name))


def tell_projects(election: Election, projects: Iterable[str], extra: int = 0) -> str:
    bundle = list(projects)
    cost = money(election, election.cost(bundle), extra) + " together" * (len(bundle) > 1)
    return f"{listing([project_name(election, project) for project in bundle])} ({cost})"


def tell_group(election: Election, size: int, projects: Iterable[str], extra: int = 0) -> str:
    verb = "approves" if size == 1 else "all approve"
    fraction = percent(size, election.num_voters)
    return (
        f"{counted(size, 'voter')} ({fraction}) {verb} {tell_projects(election, projects, extra)}"
    )
