"""Reading the ballots table."""

import re
from dataclasses import replace
from itertools import filterfalse, pairwise

from pbexact.formats import headings
from pbexact.formats.ballots import Ballots
from pbexact.formats.reading import Reading
from pbexact.formats.rows import HIDDEN_ROWS, Row, hides_rows, without_padding
from pbexact.formats.tables import sheets, statuses
from pbexact.formats.tables.ballot_header import HeaderSearch
from pbexact.formats.tables.choices import Choices
from pbexact.formats.tables.doubts import Doubts
from pbexact.formats.tables.extra_rows import ExtraRows
from pbexact.formats.tables.header import is_total
from pbexact.formats.tables.layouts import Layout
from pbexact.formats.tables.matrix import Matrix
from pbexact.formats.tables.project_table import ProjectTable
from pbexact.formats.tables.references import References
from pbexact.formats.tables.sheets import column_at
from pbexact.model.cast import Cast
from pbexact.model.errors import quote
from pbexact.model.marks import is_positive, to_points, yes_or_no
from pbexact.model.narrowing import how_read
from pbexact.model.notices import approval_notices, is_on_approvals
from pbexact.model.telling import listing


class BallotTable:
    """`roles` has the columns that `ballots` were read from."""

    def __init__(
        self, data: bytes, table: ProjectTable, choices: Choices, reading: Reading
    ) -> None:
        self._choices, self._reading = choices, reading
        self._references = references = References(table.costs, table.labels)
        self.ballots = Ballots(table.projects, reading)
        search = HeaderSearch(references, table.header, choices, reading)
        grid, found = search.run(sheets.grids_of(data, reading))
        self.layout, self._header = found.layout, found.layout.header
        self._header.require_given("voter", "vote", "project", "mark", "count")
        rows = ExtraRows(found, references, choices, reading).ballots_among(list(grid.rows()))
        self._note_gaps(rows)
        for line, _ in (row for row in rows if grid.sheet is None and hides_rows(row[1])):
            raise reading.error(line, HIDDEN_ROWS)
        self.roles = self._roles(rows)
        grid.require_values(self._header.rows, lambda at: True)
        grid.require_values(rows, self._matters)
        self._rows, self.roles["kept by"] = statuses.kept_rows(
            rows, self._header, choices.keep, reading
        )
        self._read()
        self._note_the_rest()

    def _note(self, message: str) -> None:
        self._reading.notices.append(message)

    def _roles(self, rows: list[Row]) -> dict[str, list[int]]:
        self.layout = layout = self._widened(self.layout, rows)
        roles = {"voter": layout.column("voter"), "count": layout.column("count")}
        if layout.name == "pairs":
            roles["mark"] = layout.column("mark")
        elif layout.name == "list":
            given = self._header.is_given("mark")
            roles["points"] = layout.column("mark") if given else self._header.find("points")
        return {"votes": layout.places} | {
            role: [at] for role, at in roles.items() if at is not None
        }

    def _widened(self, layout: Layout, rows: list[Row]) -> Layout:
        """A list of one project a cell runs on into the untitled columns after it."""
        if layout.name == "pairs" and self._choices.layout == "auto":
            voters = column_at(rows, layout.column("voter") or 0)
            overflows = any(without_padding(cells)[self._header.width :] for _, cells in rows)
            if overflows and len(set(voters)) == len(voters):
                layout = replace(layout, name="list")
        places = set(layout.places)
        for at, title in enumerate(self._header.titles if layout.name == "list" else ()):
            if not title and at - 1 in places:
                cells = filter(None, set(column_at(rows, at)))
                places |= {at} if all(map(self._references.names_projects, cells)) else set()
        return replace(layout, places=sorted(places))

    def _matters(self, at: int) -> bool:
        is_kept_by = any(at in self._header.titled(title) for title, _ in self._choices.keep)
        if at not in self._unused() or is_kept_by:
            return True
        return headings.could_matter(self._header.titles[at]) and not is_total(
            self._header.titles[at]
        )

    def _unused(self) -> list[int]:
        used = {at for columns in self.roles.values() for at in columns}
        return [at for at in range(self._header.width) if at not in used]

    def _read(self) -> None:
        rows, references, matrix = self._rows, self._references, None
        for at in self._unused():
            statuses.refuse_if_status(rows, self._header, at)
        if self.layout.name == "matrix":
            matrix = Matrix(self.layout, rows, references, self._choices, self._reading)
            if matrix.is_really_a_list():
                self.layout, matrix = replace(self.layout, name="list", projects={}), None
        votes = matrix.votes() if matrix else [self._listed(row) for row in rows]
        if self.layout.name == "list" and len(self.layout.places) == 1:
            self._refuse_names_that_are_lists(votes)
        Doubts(self.layout, rows, votes, references, self._reading).raise_any(self._unused())
        if matrix:
            matrix.check_columns(self._unused())
        (self._add_pairs if self.layout.name == "pairs" else self._add_rows)(votes)

    def _listed(self, row: Row) -> list[str]:
        header, places, references = self._header, self.layout.places, self._references
        runs_on = self.layout.name == "list" and places[-1] == header.width - 1
        if runs_on and without_padding(row[1])[header.width :]:
            cell = ", ".join(filter(None, row[1][places[-1] :]))
            if references.names_projects(cell):
                row = row[0], [*row[1][: places[-1]], cell]
        # In a list of one project a cell, a voter who chose none has only an id.
        is_bare = len(row[1]) == places[0] and places[1:] and re.fullmatch(r"\S+", row[1][0])
        needed = max(places[0], *self.roles.get("mark", [0])) + (not is_bare)
        cells = header.fit(row, needed)
        return [project for at in places for project in references.in_list(cells[at])]

    def _refuse_names_that_are_lists(self, votes: list[list[str]]) -> None:
        doubtful = set(filter(self._references.is_also_a_list, self._references.costs))
        for row, ids in zip(self._rows, votes, strict=True) if doubtful else ():
            if (named := doubtful.intersection(ids)) and re.search(
                r"[^\W\d]", row[1][self.layout.places[0]]
            ):
                cause = f"the name of project {quote(min(named))} is also a list of other projects"
                raise self._reading.error(row[0], f"{cause}; rename it, or name projects by id")

    def _cells(self, role: str) -> list[str]:
        return column_at(self._rows, self.roles[role][0]) if role in self.roles else []

    def _voters_and_counts(self) -> list[tuple[int, str, int]]:
        """Each row's line, voter and count."""
        lines = [line for line, _ in self._rows]
        voters = self._cells("voter") or [str(number + 1) for number in range(len(lines))]
        counts = [1] * len(lines)
        for at, cell in enumerate(self._cells("count")):
            if not (count := re.fullmatch(r"([1-9][0-9]{0,14})(?:[.,]00?)?", cell)):
                cause = f"the count {quote(cell)} is not a whole number, 1 or more"
                raise self._reading.error(
                    lines[at], f"{cause} (--column count=none ignores the column)"
                )
            counts[at] = int(count[1])
        return list(zip(lines, voters, counts, strict=True))

    def _add_rows(self, votes: list[list[str]]) -> None:
        ballots, points = self.ballots, self._cells("points")
        may_be_pairs = self.layout.name == "list" and not self._reading.options.allow
        for at, (line, voter, count) in enumerate(self._voters_and_counts()):
            ids = self._approved(votes[at], points[at] if points else None, line)
            if may_be_pairs and voter in ballots.voters and len(ids) == 1:
                cause = "if each row is one of their votes, pass --layout pairs"
                raise self._reading.error(line, f"the voter id {quote(voter)} is repeated; {cause}")
            ballots.add(voter, ballots.positions(ids, line), line, count)
        if points:
            self._reading.notices += approval_notices("scored")

    def _approved(self, ids: list[str], cell: str | None, line: int) -> list[str]:
        scope, liked = self._choices.scope, ids
        if cell is not None:
            points = re.findall(r"[^,;|\s]+", cell)
            liked = self.ballots.scored(ids, points, line)
            if scope.min_points:
                with self._reading.at(line):
                    given = Cast(tuple(ids), tuple(map(to_points, points))).points_by_project()
                return [project for project in liked if given[project] >= scope.min_points]
        if scope.top and self.layout.name == "list":
            self.ballots.positions(ids, line)  # An unknown project is a fault in any place.
            return [
                project for project in Cast(tuple(ids)).ranking()[: scope.top] if project in liked
            ]
        return liked

    def _note_scope(self) -> None:
        scope, has_marks = self._choices.scope, self.layout.projects or "mark" in self.roles
        if scope.top and has_marks:
            self._note(f"the marks are read as places in a ranking: 1 to {scope.top} approve")
        elif has_marks or (self.layout.name == "list" if scope.top else "points" in self.roles):
            self._note(how_read(scope))
        else:
            raise self._header.error(
                f"{scope.ballot_flag} needs a column of numbers (--column mark=)"
            )
        self._reading.notices[:] = filterfalse(is_on_approvals, self._reading.notices)

    def _add_pairs(self, votes: list[list[str]]) -> None:
        if "voter" not in self.roles:
            raise self._header.error(
                "pairs need a column for the voter; name it with --column voter="
            )
        marks = self._cells("mark")
        voters: dict[str, tuple[int, int, dict[int, bool]]] = {}
        for at, (line, voter, count) in enumerate(self._voters_and_counts()):
            _, first_count, approved = voters.setdefault(voter, (line, count, {}))
            if count != first_count:
                raise self._reading.error(line, f"voter {quote(voter)} has two different counts")
            mark = self._choices.approves(marks[at]) if marks else True
            if mark is None:
                cause = f"{quote(marks[at])} is not yes, no, x, blank or a number"
                raise self._reading.error(line, f"{cause}; name the marks that approve with --yes")
            for project in self.ballots.positions(votes[at], line):
                if approved.setdefault(project, mark) != mark:
                    cause = f"voter {quote(voter)} is both for and against one project"
                    raise self._reading.error(
                        line, f"{cause}; leave out the rows that do not count (--keep)"
                    )
        for voter, (line, count, approved) in voters.items():
            self.ballots.add(voter, tuple(sorted(p for p in approved if approved[p])), line, count)
        if not self._choices.yes and any(
            is_positive(m) and yes_or_no(m) is None for m in set(marks)
        ):
            self._reading.notices += approval_notices("scored")

    def _note_gaps(self, rows: list[Row]) -> None:
        if self.layout.column("voter") is not None:
            return
        for (line, cells), (next_line, _) in pairwise(rows):
            if next_line > line + 1 + "".join(cells).count("\n"):
                self._note(
                    f"blank rows, as before line {next_line}, are not ballots without a voter id"
                )
                return

    def _note_the_rest(self) -> None:
        header, ballots = self._header, self.ballots
        for at in self.roles.get("count", ()):
            self._note(f"the column {quote(header.title(at))} says how many cast each ballot")
        if self.layout.projects and header.titles[-1].startswith("#"):
            self._note("the columns were taken to be the projects, in the order of their table")
        if self._choices.yes and not (self.layout.projects or "mark" in self.roles):
            raise header.error(
                "--yes is for a matrix, or for pairs with a column of marks (--column mark=)"
            )
        for project, price in list(self._references.other_prices.items())[:1]:
            self._note(
                f"project {quote(project)} has the price {quote(price)} here; "
                "the projects table's cost was used"
            )
        rows = zip(ballots.ids(), ballots.approvals, strict=True)
        if empty := [quote(voter) for voter, ballot in rows if not ballot]:
            self._note(f"counted as voters, though they approve nothing: {listing(empty, most=4)}")
        if unused := [quote(header.titles[at]) for at in self._unused() if header.titles[at]]:
            self._note(f"columns not used: {listing(unused)}")
        if self._choices.scope.changes_ballots:
            self._note_scope()
        else:
            ballots.compare_totals()
