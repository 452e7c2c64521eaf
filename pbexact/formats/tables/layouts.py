"""How ballots are laid out under a header: a list on each row, pairs, or a matrix."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from pbexact.formats.rows import Row, heading, without_padding
from pbexact.formats.tables.header import Header, is_usual
from pbexact.formats.tables.references import References
from pbexact.formats.tables.sheets import cell_at

_CHOICE = re.compile(
    r"(choice|vote|project|pick|rank|preference)_?#?\d+"
    r"|(\d+(st|nd|rd|th)|first|second|third|fourth|fifth)_choice"
)


@dataclass(frozen=True)
class Layout:
    name: str
    header: Header
    places: list[int]  # The columns that hold the votes.
    projects: dict[int, str] = field(default_factory=dict)  # In a matrix, whose each of them is.

    def column(self, role: str) -> int | None:
        return self.header.column(role, taken=self.places)


def layout_under(header: Header, references: References, wanted: str) -> Layout | None:
    """The layout that the titles suggest."""
    projects = _project_columns(header, references)
    voter, vote, project = (header.candidates(r, projects) for r in ("voter", "vote", "project"))
    choices = [at for at, name in enumerate(header.headings) if _CHOICE.fullmatch(name)]
    if header.is_given("vote") and vote:
        choices, project = [], project * header.is_given("project")
    elif header.is_given("project") and project:
        choices, vote = [], []
    is_told = (header.is_given("vote") and vote) or (header.is_given("project") and project)
    named = len(set(projects.values()))
    is_matrix = 2 * named > len(references.costs) or (named and voter and not vote and not project)
    single = project or vote * (wanted == "pairs")
    layouts = {
        "matrix": list(projects) if is_matrix and not is_told else [],
        "pairs": single if voter and (len(single) == 1 or not project) else [],
        "list": choices or vote or project or list(projects) * (wanted == "list"),
    }
    for name, places in layouts.items():
        if places and wanted in ("auto", name):
            return Layout(name, header, places, projects if name == "matrix" else {})
    return None


def _project_columns(header: Header, references: References) -> dict[int, str]:
    """From the row of the header that names most projects."""
    given = {
        at for role in ("voter", "count") if header.is_given(role) for at in header.candidates(role)
    }

    def named_in(row: Row) -> dict[int, str]:
        titles = (
            (at, t) for at, t in enumerate(row[1]) if t and at not in given and not _is_role(t)
        )
        return {at: project for at, t in titles if (project := references.in_title(t))}

    return max(map(named_in, header.rows), key=len)


def _is_role(title: str) -> bool:
    return "[" not in title and is_usual(title, "voter")


def has_role_titles(layout: Layout) -> bool:
    """Whether the header has a word that only a header would have."""
    header = layout.header
    titles = (
        t for at, names in enumerate(header.aliases) if at not in layout.projects for t in names
    )
    return any(
        is_usual(title, "voter", "vote", "project", "count")
        or _CHOICE.fullmatch(heading(title))
        or header.is_named_by_user(title)
        for title in titles
    )


def mostly(truths: Iterable[object]) -> bool:
    """Nine in ten, so that a few faulty rows get their own errors and do not hide the layout."""
    answers = [bool(truth) for truth in truths]
    return 10 * sum(answers) >= 9 * len(answers)


def are_lists(rows: Iterable[Row], places: Sequence[int], references: References) -> bool:
    """Whether these columns could hold each voter's projects, one after another."""

    def is_list(row: Row) -> bool:
        cells = without_padding([cell_at(row, at) for at in places])
        return len(set(cells)) == len(cells) and all(map(references.names_projects, cells))

    return mostly(map(is_list, rows))


def stands_out(row: Row, body: Sequence[Row], at: int) -> bool:
    """Whether the cell is a word above cells that all have digits, as a title is."""
    cell = cell_at(row, at)
    is_word = re.search(r"[^\W\d_]", cell) and not re.search(r"\d", cell)
    return bool(is_word and body) and all(re.search(r"\d", cell_at(other, at)) for other in body)
