"""A table of projects as a reader collects it, with the checks on each row."""

from collections.abc import Iterable
from fractions import Fraction

from pbexact.errors import quote
from pbexact.formats.amounts import Amounts
from pbexact.formats.reading import Reading
from pbexact.formats.rows import Columns, Row
from pbexact.limits import MAX_PROJECTS
from pbexact.marks import is_other_money, yes_or_no
from pbexact.telling import listing

NAME_HEADINGS = ("name", "title", "project_name", "nazwa", "nom")


class Projects:
    """A table of projects."""

    def __init__(
        self, columns: Columns, rows: Iterable[Row], id_at: int, cost_at: int, reading: Reading
    ) -> None:
        self.columns, self.id_at, self.cost_at, self._reading = columns, id_at, cost_at, reading
        self.selected_at = columns.find("selected", "funded")
        self.name_at = columns.find(*NAME_HEADINGS)
        needed = max(id_at, cost_at, self.selected_at or 0) + 1
        self.rows: dict[str, Row] = {}
        for row in rows:
            line, cells = row[0], columns.fit(row, needed)
            project = cells[id_at]
            if not project:
                raise reading.error(line, "the project has no id")
            if project in self.rows:
                cause = f"the project id {quote(project)} is repeated"
                raise reading.error(line, f"{cause} (first on line {self.rows[project][0]})")
            if len(self.rows) == MAX_PROJECTS:
                raise reading.error(line, f"more than {MAX_PROJECTS:,} projects, pbexact's limit")
            self.rows[project] = line, cells
        self.position = {project: position for position, project in enumerate(self.rows)}

    def column(self, at: int | None) -> dict[str, str]:
        return (
            {} if at is None else {project: cells[at] for project, (_, cells) in self.rows.items()}
        )

    def names(self) -> dict[str, str]:
        return {project: name for project, name in self.column(self.name_at).items() if name}

    def costs(self, amounts: Amounts) -> dict[str, Fraction]:
        return {
            project: amounts.read(
                cells[self.cost_at], f"the cost of project {quote(project)}", line
            )
            for project, (line, cells) in self.rows.items()
        }

    def selected(self) -> frozenset[str] | None:
        marks = self.column(self.selected_at)
        if not any(marks.values()):
            return None
        for project, mark in marks.items():
            if yes_or_no(mark) is None and not is_other_money(mark):
                cause = f"selected is {quote(mark)}; expected 0 to 3, yes, no, TRUE or FALSE"
                raise self._reading.error(self.rows[project][0], cause)
        if elsewhere := [project for project, mark in marks.items() if is_other_money(mark)]:
            self._reading.notices.append(
                "left out of the budget, as paid from other money (selected is 2 or 3): "
                + listing(elsewhere, most=50)
            )
        funded = frozenset(project for project, mark in marks.items() if yes_or_no(mark))
        if not funded:
            self._reading.notices.append(
                "the selected column funds no project (all zeros); the result may not be in yet"
            )
        return funded
