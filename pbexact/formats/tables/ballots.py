"""Ballots from a table: a list on each row, a row for each voter and project, or a matrix."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from pbexact.errors import quote
from pbexact.formats.ballots import Ballots
from pbexact.formats.projects import Projects
from pbexact.formats.reading import Reading
from pbexact.formats.rows import Columns, Row
from pbexact.formats.tables.references import References
from pbexact.formats.tables.roles import Roles, is_total, without_totals
from pbexact.formats.tables.sheets import find_table
from pbexact.marks import yes_or_no
from pbexact.telling import listing

_CHOICE = re.compile(r"(choice|vote|project|pick|rank)_?#?\d+|\d+(st|nd|rd|th)_choice")
_WANTED = (
    "columns such as voter_id and vote, or voter_id and project_id, or one for each project; "
    "name others with --column"
)


class BallotTable:
    def __init__(self, projects: Projects, roles: Roles, reading: Reading) -> None:
        self._projects, self._roles, self._reading = projects, roles, reading
        self._references, self._ballots = References(projects), Ballots(projects, reading)
        self._used: set[int | None] = set()

    def read(self, data: bytes, layout: str) -> Ballots:
        def is_header(columns: Columns) -> bool:
            # A workbook may hold the projects too, under headings that would fit.
            is_of_projects = (
                self._projects.columns.headings[self._projects.cost_at] in columns.headings
            )
            is_of_projects &= set(columns.headings) <= set(self._projects.columns.headings)
            return not is_of_projects and self._layout_of(columns, layout) is not None

        self._columns, rows = find_table(data, self._reading, is_header, _WANTED)
        self._voter_at, self._count_at = (self._use(role) for role in ("voter", "count"))
        rows = without_totals(rows, self._reading, self._voter_at or 0)
        readers = {"list": self._read_lists, "pairs": self._read_pairs, "matrix": self._read_matrix}
        readers[self._layout_of(self._columns, layout) or layout](rows)
        titles = self._columns.titles
        if self._count_at is not None:
            self._note(f"the column {quote(titles[self._count_at])} says how many cast each ballot")
        ballots = zip(self._ballots.voters, self._ballots.approvals, strict=True)
        if empty := [quote(voter) for voter, ballot in ballots if not ballot]:
            self._note(f"counted as voters, though they approve nothing: {listing(empty, most=4)}")
        if unused := [quote(t) for at, t in enumerate(titles) if t and at not in self._used]:
            self._note(f"columns not used: {listing(unused)}")
        return self._ballots

    def _note(self, message: str) -> None:
        self._reading.notices.append(message)

    def _use(self, role: str) -> int | None:
        at = self._roles.find(self._columns, role)
        if at is None and self._roles.is_given(role):
            raise self._columns.error(f"the column named for {role} is not in the header")
        self._used.add(at)
        return at

    def _layout_of(self, columns: Columns, wanted: str) -> str | None:
        voter, vote, project = (
            self._roles.find(columns, role) is not None for role in ("voter", "vote", "project")
        )
        named = len(set(self._project_columns(columns).values()))
        fits = {
            "matrix": 2 * named > len(self._projects.rows) or (named > 0 and voter and not vote),
            "pairs": voter and (project or (vote and wanted == "pairs")),
            "list": vote
            or any(map(_CHOICE.fullmatch, columns.headings))
            or (project and wanted == "list"),
        }
        return next((name for name, fit in fits.items() if fit and wanted in ("auto", name)), None)

    def _project_columns(self, columns: Columns) -> dict[int, str]:
        found = enumerate(map(self._references.in_title, columns.titles))
        return {at: project for at, project in found if project is not None}

    def _numbered(self, rows: Iterator[Row], needed: int) -> Iterator[tuple[int, str, list[str]]]:
        """Each row's line, voter and cells."""
        last_line, has_gap = None, False
        for number, row in enumerate(rows, 1):
            line, cells = row[0], self._columns.fit(row, needed)
            if self._voter_at is None and last_line not in (None, line - 1) and not has_gap:
                has_gap = True
                self._note(f"blank rows, as before line {line}, are not ballots without a voter id")
            last_line = line
            yield line, str(number) if self._voter_at is None else cells[self._voter_at], cells

    def _count(self, cells: list[str], line: int) -> int:
        if self._count_at is None:
            return 1
        if not (count := re.fullmatch(r"([1-9][0-9]{0,14})(?:[.,]00?)?", cells[self._count_at])):
            cause = f"the count {quote(cells[self._count_at])} is not a whole number, 1 or more"
            raise self._reading.error(line, cause)
        return int(count[1])

    def _add(self, voter: str, ids: list[str], line: int, count: int) -> None:
        self._ballots.add(voter, self._ballots.positions(ids, line), line, count)

    def _read_lists(self, rows: Iterator[Row]) -> None:
        places = [at for at, name in enumerate(self._columns.headings) if _CHOICE.fullmatch(name)]
        for role in ("vote", "project"):
            if not places or (role == "vote" and self._roles.is_given(role)):
                places = [at for at in [self._use(role)] if at is not None]
        points_at = self._columns.find("points")
        self._used.update([*places, points_at])
        if points_at is not None:
            self._ballots.note_vote_type("scored")
        for line, voter, cells in self._numbered(rows, needed=min(places) + 1):
            ids = [project for at in places for project in self._references.in_list(cells[at])]
            if points_at is not None:
                ids = self._ballots.scored(ids, re.findall(r"[^,;|\s]+", cells[points_at]), line)
            if voter in self._ballots.voters and len(ids) == 1 and not self._reading.options.allow:
                cause = "if each row is one of their votes, pass --layout pairs"
                raise self._reading.error(line, f"the voter id {quote(voter)} is repeated; {cause}")
            self._add(voter, ids, line, self._count(cells, line))

    def _read_pairs(self, rows: Iterator[Row]) -> None:
        project_at = self._use("project")
        project_at = self._use("vote") if project_at is None else project_at
        mark_at = self._use("mark")
        assert project_at is not None
        voters: dict[str, tuple[int, int, list[int]]] = {}
        for line, voter, cells in self._numbered(rows, needed=max(project_at, mark_at or 0) + 1):
            _, count, approved = voters.setdefault(voter, (line, self._count(cells, line), []))
            if count != self._count(cells, line):
                raise self._reading.error(line, f"voter {quote(voter)} has two different counts")
            ids = self._references.in_list(cells[project_at])
            positions = self._ballots.positions(ids, line)
            if mark_at in (None, project_at) or self._is_approval(cells[mark_at or 0], line):
                approved += positions
        for voter, (line, count, approved) in voters.items():
            self._ballots.add(voter, tuple(sorted(set(approved))), line, count)

    def _is_approval(self, cell: str, line: int) -> bool:
        mark = yes_or_no(cell)
        return self._ballots.is_positive(cell, line) if mark is None else mark

    def _read_matrix(self, rows: Iterator[Row]) -> None:
        columns = self._project_columns(self._columns)
        columns = {at: project for at, project in columns.items() if at not in self._used}
        self._check_columns(list(columns.values()))
        self._used.update(columns)
        titles = self._columns.titles
        # Another column that holds the same marks may be a project missing from the projects table.
        others: dict[int, set[str]] = {
            at: set()
            for at, title in enumerate(titles)
            if at not in self._used and not is_total(title)
        }
        marks: dict[str, bool | None] = {"": False}
        for line, voter, cells in self._numbered(rows, needed=max(columns, default=0) + 1):
            ids = []
            for at, project in columns.items():
                if (cell := cells[at]) not in marks:
                    marks[cell] = yes_or_no(cell)
                if marks[cell] is None and not self._references.is_label(cell, project):
                    cause = (
                        f"{quote(cell)} under {quote(titles[at])} is not 1, 0, yes, no, x or blank"
                    )
                    raise self._reading.error(line, cause)
                if marks[cell] is not False:
                    ids.append(project)
            for at, seen in others.items():
                if len(seen) < 10:
                    seen.add(cells[at])
            self._add(voter, ids, line, self._count(cells, line))
        for at, seen in others.items():
            if titles[at] and seen <= marks.keys() and any(map(marks.get, seen)):
                cause = f"the column {quote(titles[at])} holds votes but names no known project"
                self._reading.fault("unknown-projects", self._columns.line, cause, "skips it")

    def _check_columns(self, named: Sequence[str]) -> None:
        times = Counter(named)
        for project in self._projects.rows:
            if times[project] > 1:
                raise self._columns.error(f"two columns are for project {quote(project)}")
            if not times[project]:
                cause, remedy = f"no column is for project {quote(project)}", "gives it no votes"
                self._reading.fault("unknown-projects", self._columns.line, cause, remedy)
