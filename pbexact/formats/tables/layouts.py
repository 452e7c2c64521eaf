"""How ballots are laid out under a header: a list on each row, pairs, or a matrix."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from pbexact.election.vocabulary import any_of, folded, has_word
from pbexact.formats.rows import Row, without_padding
from pbexact.formats.tables.header import Header, is_usual
from pbexact.formats.tables.references import References
from pbexact.formats.tables.sheets import cell_at
from pbexact.formats.tables.titles import project_columns

_NUMBERED = rf"{any_of('slot', 'numbered_choice', 'rank')}[ _-]?(nr?.?[ _]?|#)?\d+"
_IN_ORDER = rf"(\d+\.?[a-z]{{0,3}}|{any_of('ordinal')})[ _-]{any_of('numbered_choice', 'rank')}"
_SLOT = re.compile(rf"({_NUMBERED}|{_IN_ORDER})( ?\(.*\))?|.*\[{any_of('rank')} ?\d+\]")


def is_slot(title: str) -> bool:
    """Whether the title is of one of several columns that each hold one of a voter's projects."""
    return bool(_SLOT.fullmatch(folded(title[:200])))


def is_place(title: str) -> bool:
    """Whether the title says that the slot is a place in a ranking."""
    return has_word(title, "rank") or bool(re.fullmatch(_IN_ORDER, folded(title[:200])))


@dataclass(frozen=True)
class Layout:
    name: str
    header: Header
    places: list[int]  # The columns that hold the votes.
    projects: dict[int, str] = field(default_factory=dict)  # In a matrix, whose each of them is.

    def column(self, role: str) -> int | None:
        return self.header.column(role, taken=self.places)


def layout_under(
    header: Header, references: References, wanted: str, among_words: bool = False
) -> Layout | None:
    """The layout that the titles suggest. With `among_words`, a project may stand in a phrase."""
    projects = project_columns(header, references, among_words)
    voter, vote, project = (header.candidates(r, projects) for r in ("voter", "vote", "project"))
    choices = [at for at, title in enumerate(header.titles) if is_slot(title)]
    if header.is_given("vote") and vote:
        choices, project = [], project * header.is_given("project")
    elif header.is_given("project") and project:
        choices, vote = [], []
    is_told = (header.is_given("vote") and vote) or (header.is_given("project") and project)
    named = len(set(projects.values()))
    is_matrix = 2 * named > len(references.wanted) or (named and voter and not vote and not project)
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


def has_role_titles(layout: Layout) -> bool:
    """Whether the header has a word that only a header would have."""
    header = layout.header
    titles = (
        t for at, names in enumerate(header.aliases) if at not in layout.projects for t in names
    )
    return any(
        is_usual(title, "voter", "vote", "project", "count")
        or is_slot(title)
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
