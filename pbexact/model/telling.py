"""Groups, projects and amounts in words that need no theory."""

import unicodedata
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction

from pbexact.model.election import Election
from pbexact.model.money import readable, side_by_side

_DIRECTION_CONTROLS = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def harmless(text: str) -> str:
    """Text on one line, with every character that could steer a terminal written as an escape."""
    if text.isprintable():
        return text
    return "".join(
        ascii(character)[1:-1]
        if unicodedata.category(character) in ("Cc", "Cs") or character in _DIRECTION_CONTROLS
        else character
        for character in " ".join(text.split())
    )


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def percent(part: int | Fraction, whole: int | Fraction) -> str:
    value = float(Fraction(100 * part, whole)) if whole else 0
    return "under 0.1%" if 0 < value < 0.05 else f"{value:.1f}%"


def listing(items: Sequence[str], most: int = 6) -> str:
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def all_at_once(titles: Sequence[str]) -> str:
    """None is cut, since any one may be the axiom that leaves no budget."""
    return listing(titles, most=len(titles)) + " together" * (len(titles) > 1)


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


def tell_terms(exhaustive: bool, require: Sequence[str], forbid: Sequence[str]) -> str:
    clauses = [
        f"{word} project{'s' * (len(projects) > 1)} {harmless(listing(projects, most=100))}"
        for word, projects in (("with", require), ("without", forbid))
        if projects
    ]
    return f"{'exhaustive ' * exhaustive}budget within the limit {' and '.join(clauses)}".rstrip()


def tell_flags(flags: Iterable[str]) -> str:
    return harmless(" ".join(flags))


def tell_earlier_reading(projects: Mapping[str, Sequence[str]]) -> str:
    left_out, kept = projects["left_out"], projects["kept"]
    clauses = [
        f"{change} project{'s' * (len(ids) > 1)} {harmless(listing(ids, 100))}"
        for change, ids in (("left out eligible", left_out), ("kept ineligible", kept))
        if ids
    ]
    return f"on --eligible-only as earlier releases read it, which {' and '.join(clauses)}"


def columns(rows: Sequence[Sequence[str]], right: Container[int] = ()) -> Iterator[str]:
    """Rows of cells, aligned. `right` says which columns hold numbers."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(widths[at]) if at in right else cell.ljust(widths[at])
            for at, cell in enumerate(row)
        )
        yield f"  {'  '.join(cells)}".rstrip()
