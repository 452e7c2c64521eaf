"""The rows of a ballots table that are not ballots: titles, further headers and totals."""

import re
from collections.abc import Sequence

from pbexact.errors import quote
from pbexact.formats import headings
from pbexact.formats.amounts import readings_of
from pbexact.formats.reading import Reading
from pbexact.formats.rows import Row
from pbexact.formats.tables.ballot_header import Found
from pbexact.formats.tables.choices import Choices
from pbexact.formats.tables.header import is_total, is_usual
from pbexact.formats.tables.references import References
from pbexact.formats.tables.sheets import cell_at, column_at
from pbexact.marks import approves, yes_or_no

_SUMMARY = re.compile(
    r"(total |project )?(votes|count|costs?|prices?|allocation|amount|points|percent|%|average)\W*",
    re.IGNORECASE,
)
_ROWS_COMPARED = 500


class ExtraRows:
    def __init__(
        self, found: Found, references: References, choices: Choices, reading: Reading
    ) -> None:
        self._found, self._layout, self._references = found, found.layout, references
        self._choices, self._reading = choices, reading
        self._voter_at = found.layout.column("voter")

    def ballots_among(self, rows: list[Row]) -> list[Row]:
        found, start = self._found, self._found.start
        for row in rows[: found.above]:
            if self._is_ballot(row) and not row[1][0].endswith(":") and not self._is_summary(row):
                cause = "this row is above the header, yet reads as a ballot"
                raise self._reading.error(
                    row[0], f"{cause}; move it, or pass --header-rows {start}"
                )
        while (
            self._choices.header_rows is None and start < len(rows) and self._is_more(rows, start)
        ):
            start += 1
        if not start:
            self._note("there is no header: the first row was read as a ballot")
        elif start > 1:
            self._note(f"the rows up to line {rows[:start][-1][0]} were taken for the header")
        ballots = self._without_repeats(rows[found.above : start], rows[start:])
        while ballots and self._is_totals(ballots):
            self._note(f"line {ballots.pop()[0]} was taken for a row of totals and skipped")
        return ballots

    def _note(self, message: str) -> None:
        self._reading.notices.append(message)

    def _votes(self, row: Row) -> list[str]:
        return [cell for at in self._layout.places if (cell := cell_at(row, at))]

    def _label(self, row: Row) -> str:
        return cell_at(row, self._voter_at or 0)

    def _is_summary(self, row: Row) -> bool:
        label = self._label(row)
        is_project = self._voter_at is None and self._references.names_projects(label)
        return not is_project and (is_total(label) or bool(_SUMMARY.fullmatch(label)))

    def _has_a_vote(self, row: Row) -> bool:
        references = self._references
        if self._layout.name != "matrix":
            ids = (project for cell in self._votes(row) for project in references.in_list(cell))
            return any(project in references.costs for project in ids)
        cells = ((cell_at(row, at), project) for at, project in self._layout.projects.items())
        return any(
            c
            and (approves(c) is not None or self._choices.approves(c) or references.is_label(c, p))
            for c, p in cells
        )

    def _is_ballot(self, row: Row) -> bool:
        return (
            bool(self._label(row))
            and self._has_a_vote(row)
            and len(row[1]) >= self._layout.header.width
        )

    def _is_more(self, rows: list[Row], at: int) -> bool:
        """Whether the row that follows the header is part of it. In doubt, the user must say."""
        row, body = rows[at], rows[at + 1 : at + _ROWS_COMPARED]
        votes, label = self._votes(row), self._label(row)
        if not at or not votes:
            return False
        has_no_voter = self._voter_at is not None and not label
        if self._layout.name == "matrix":
            if self._is_summary(row):
                return True
            if self._gives_costs(row) and not all(map(yes_or_no, votes)):
                # Where voters enter amounts, this could be someone who chose everything.
                others = {cell for other in body for cell in self._votes(other)}
                is_blank = any(
                    not cell_at(row, p) and all(column_at(body, p)) for p in range(len(row[1]))
                )
                if (
                    has_no_voter
                    or is_blank
                    or all(yes_or_no(cell) is not None for cell in others)
                    or others.isdisjoint(votes)
                ):
                    return True
                return False if self._voter_at is not None else self._ask(row, at)
            if not any(approves(cell) is not None for cell in votes) and self._is_titles(row, body):
                return True
        if self._has_a_vote(row) or not all(re.search(r"[^\W\d_]", cell) for cell in votes):
            return False
        is_title = not re.search(r"\d", label) and (is_usual(label) or headings.is_person(label))
        if has_no_voter or is_title or any("?" in cell or is_usual(cell) for cell in votes):
            return True
        recurs = any(cell in votes for other in body for cell in self._votes(other))
        is_empty = not any(map(self._references.in_list, votes))
        return False if recurs or is_empty else self._ask(row, at)

    def _is_titles(self, row: Row, body: Sequence[Row]) -> bool:
        """Whether the row names the projects again, above marks of another kind."""
        projects, references = self._layout.projects, self._references
        names = all(references.in_title(cell_at(row, at)) == p for at, p in projects.items())
        marks = [cell for other in body for cell in self._votes(other)]
        return names and bool(marks) and all(approves(cell) is not None for cell in marks)

    def _gives_costs(self, row: Row) -> bool:
        costs, projects = self._references.costs, self._layout.projects.items()
        return all(costs[project] in readings_of(cell_at(row, at)) for at, project in projects)

    def _ask(self, row: Row, at: int) -> bool:
        raise self._reading.error(
            row[0],
            f"this row, with {quote(self._votes(row)[0])}, could be part of the header or a ballot "
            f"(then with an unknown project or mark); pass --header-rows {at + 1} if it is header, "
            f"or --header-rows {at}",
        )

    def _without_repeats(self, header: list[Row], rows: list[Row]) -> list[Row]:
        """Exports that were pasted together have their header again in the middle."""
        # A voter can tick every project by its name, so some cell must be a title and no more.
        if not header or not any(
            c for at, c in enumerate(header[0][1]) if at not in self._layout.projects
        ):
            return rows
        titles = [cells for _, cells in header]
        kept: list[Row] = []
        repeats: list[int] = []
        for row in rows:
            follows = bool(repeats) and (not kept or kept[-1][0] < repeats[-1])
            if row[1] == titles[0] or (follows and row[1] in titles):
                repeats.append(row[0])
            else:
                kept.append(row)
        if repeats:
            self._note(f"the header comes again on line {repeats[0]}, and was skipped")
        return kept

    def _is_totals(self, rows: list[Row]) -> bool:
        last = rows[-1]
        if self._layout.name != "matrix" or self._is_summary(last):
            return is_total(self._label(last)) or (self._layout.name == "matrix")
        cells = [cell_at(last, at) or "0" for at in self._layout.places]
        if not all(re.fullmatch("[0-9]{1,15}", cell) for cell in cells) or max(map(int, cells)) < 2:
            return False
        are_votes = are_sums = True
        for at, cell in zip(self._layout.places, cells, strict=True):
            marks = column_at(rows[:-1], at)
            are_votes &= sum(bool(yes_or_no(mark)) for mark in marks) == int(cell) and all(
                yes_or_no(mark) is not None for mark in set(marks)
            )
            are_sums &= sum(int(m) for m in marks if re.fullmatch("[0-9]{1,15}", m)) == int(cell)
            if not (are_votes or are_sums):
                return False
        has_id = self._voter_at is not None and re.search(r"\d", self._label(last))
        is_unlabelled = self._voter_at is None or not self._label(last)
        return not has_id and (are_votes or (is_unlabelled and len(rows) > 2))
