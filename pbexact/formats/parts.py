"""The projects and ballots of an election as a reader collects them, with the checks on each."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction

from pbexact.adapters import approval_notice
from pbexact.election import Election
from pbexact.errors import quote, suggest
from pbexact.formats.amounts import Amounts
from pbexact.formats.reading import Reading
from pbexact.formats.rows import Columns, Row
from pbexact.limits import MAX_BALLOTS, MAX_PROJECTS
from pbexact.telling import listing

NAME_HEADINGS = ("name", "title", "project_name", "nazwa", "nom")
_YES = {"1", "yes", "y", "true", "x", "✓", "✔", "checked", "on", "selected"}
_YES |= {"tak", "prawda", "oui", "vrai", "ja", "wahr", "sí"}
_NO = {"", "0", "no", "n", "false", "-", "unchecked", "off", "not selected"}
_NO |= {"nie", "fałsz", "non", "faux", "nein", "falsch"}
_OTHER_MONEY = {"2", "3"}


def _mark(cell: str) -> str:
    return re.sub(r"(?<=\d)[.,]0+$", "", cell.lower())


def yes_or_no(cell: str) -> bool | None:
    mark = _mark(cell)
    return True if mark in _YES else False if mark in _NO else None


def is_other_money(cell: str) -> bool:
    return _mark(cell) in _OTHER_MONEY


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


def listed(cell: str) -> list[str]:
    """The items of a comma-separated cell."""
    return [item for item in map(str.strip, cell.split(",")) if item]


class Ballots:
    """Ballots, added one voter at a time."""

    def __init__(self, projects: Projects, reading: Reading) -> None:
        self._projects, self._reading = projects, reading
        self.voters: dict[str, None] = {}
        self.approvals: list[tuple[int, ...]] = []
        self.counts: list[int] = []
        self._repeats = 0
        self.has_doubles = False

    def positions(self, ids: list[str], line: int) -> tuple[int, ...]:
        """The listed projects as a ballot."""
        position = self._projects.position
        try:
            ballot = set(map(position.__getitem__, ids))
        except KeyError:
            given = [project for project in map(str.strip, ids) if project]
            for project in given:
                if project not in position and not self._reading.tolerates("unknown-projects"):
                    remedy = "skips such votes"
                    self._reading.fault("unknown-projects", line, self._unknown(project), remedy)
            return self.positions([project for project in given if project in position], line)
        if len(ballot) < len(ids) and not self.has_doubles:
            self.has_doubles = True
            self._reading.notices.append(
                f"a project listed twice on a ballot counts once (first on line {line})"
            )
        return tuple(sorted(ballot))

    def _unknown(self, project: str) -> str:
        known = self._projects.position
        cause = f"the ballot names the unknown project {quote(project)}"
        pieces = project.split(".")
        if len(pieces) == 2 and project.replace(".", "").isdecimal() and pieces[0] in known:
            meant = quote(",".join(pieces))
            return f"{cause}: a spreadsheet seems to have turned the list {meant} into a number"
        if re.fullmatch(r"[\d.]+E\+\d+|\d{1,3}(\d{3})+", project) and project[:-3] not in ("", "0"):
            cause += ", perhaps a list that a spreadsheet turned into a number"
        return cause + suggest(project, known)

    def add(self, voter: str, ballot: tuple[int, ...], line: int, count: int = 1) -> None:
        if not voter:
            raise self._reading.error(line, "the ballot has no voter id")
        if voter in self.voters:
            # A notice can end up on a published page, so only the error names the voter.
            is_allowed = "repeated-voters" in self._reading.options.allow
            cause = f"{'a voter id' if is_allowed else f'the voter id {quote(voter)}'} is repeated"
            self._reading.fault("repeated-voters", line, cause, "counts each row as a voter")
            given = voter
            while voter in self.voters:
                self._repeats += 1
                voter = f"{given}~{self._repeats}"
        if len(self.approvals) == MAX_BALLOTS:
            raise self._reading.error(line, f"more than {MAX_BALLOTS:,} ballots, pbexact's limit")
        self.voters[voter] = None
        self.approvals.append(ballot)
        self.counts.append(count)

    def scored(self, ids: list[str], points: list[str], line: int) -> list[str]:
        """The projects given more than 0 points."""
        if len(ids) != len(points):
            cause = f"the ballot lists {len(ids)} projects but {len(points)} points"
            raise self._reading.error(
                line, f"{cause}; was it cut off, or changed by a spreadsheet?"
            )
        return [p for p, score in zip(ids, points, strict=True) if self.is_positive(score, line)]

    def is_positive(self, score: str, line: int) -> bool:
        if score.isascii() and score.isdigit():
            return bool(score.strip("0"))
        number = re.fullmatch(r"([+-]?)([0-9]+[.,]?[0-9]*|\.[0-9]+)(?:[eE][+-]?\d+)?", score)
        if not number:
            raise self._reading.error(line, f"the points {quote(score)} are not a number")
        return number[1] != "-" and bool(number[2].strip("0.,"))

    def note_vote_type(self, vote_type: str) -> None:
        if vote_type not in ("approval", "choose-1"):
            self._reading.notices.append(approval_notice(vote_type))

    def election(
        self, costs: dict[str, Fraction], limit: Fraction, meta: Mapping[str, str], source: object
    ) -> Election:
        selected = self._projects.selected()
        with self._reading.at(None):
            return Election._assemble(
                costs=costs,
                limit=limit,
                voters=tuple(self.voters),
                counts=tuple(self.counts),
                selected=selected,
                names=self._projects.names(),
                meta=dict(meta),
                notices=tuple(self._reading.notices),
                _approvals=tuple(self.approvals),
                _source=source,
            )
