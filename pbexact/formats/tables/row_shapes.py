"""What a row of the ballots table looks like, beside the others."""

import re
from collections.abc import Sequence

from pbexact.election.marks import approves, is_no_opinion, is_positive, yes_or_no
from pbexact.formats import headings
from pbexact.formats.amounts import is_amount, readings_of
from pbexact.formats.rows import Row
from pbexact.formats.tables.choices import Choices
from pbexact.formats.tables.layouts import Layout, stands_out
from pbexact.formats.tables.references import References
from pbexact.formats.tables.sheets import cell_at, column_at

ROWS_COMPARED = 500
_FEWEST_TO_TELL = 5
_WHOLE = re.compile("-?[0-9]{1,15}")


def _number(mark: str) -> int:
    return int(mark) if _WHOLE.fullmatch(mark) else bool(yes_or_no(mark))


class RowShapes:
    def __init__(self, layout: Layout, references: References, choices: Choices) -> None:
        self.layout, self.references, self._choices = layout, references, choices
        self.voter_at, self.is_matrix = layout.column("voter"), layout.name == "matrix"
        others = (at for at in range(layout.header.width) if at not in layout.places)
        self._label_at = next(others, None) if self.voter_at is None else self.voter_at

    def votes(self, row: Row) -> list[str]:
        return [cell for at in self.layout.places if (cell := cell_at(row, at))]

    def label(self, row: Row) -> str:
        """The voter, or whatever stands where a voter or the word "total" would."""
        return cell_at(row, self._label_at or 0)

    def is_summary(self, row: Row) -> bool:
        """Whether the label is words like "total", beside nothing that only a voter would write."""
        names = (c for c in self.votes(row) if is_positive(c) is None or "," in c)
        label, names_projects = self.label(row), self.references.names_projects
        return headings.is_summary(label) and not any(map(names_projects, names))

    def has_a_vote(self, row: Row) -> bool:
        references = self.references
        if not self.is_matrix:
            ids = (project for cell in self.votes(row) for project in references.in_list(cell))
            return any(project in references.costs for project in ids)
        return any(
            approves(cell) is not None
            or self._choices.approves(cell)
            or references.is_label(cell, p)
            for at, p in self.layout.projects.items()
            if (cell := cell_at(row, at))
        )

    def gives_costs(self, row: Row) -> bool:
        costs, projects = self.references.costs, self.layout.projects.items()
        return all(costs[project] in readings_of(cell_at(row, at)) for at, project in projects)

    def gives_sums(self, row: Row, others: Sequence[Row]) -> bool:
        """Whether each cell of a matrix counts the votes, or adds up the points, in its column."""
        for at in self.layout.places:
            cell, marks = cell_at(row, at) or "0", column_at(others, at)
            total = sum(map(_number, marks))
            if not _WHOLE.fullmatch(cell) or int(cell) != total:
                return False
        return True

    def are_ticks(self, rows: Sequence[Row]) -> bool:
        """Whether the rows of a matrix hold no points."""
        marks = {cell for row in rows for cell in self.votes(row)}
        is_word = (
            yes_or_no(m) is not None or is_no_opinion(m) or not readings_of(m) for m in marks
        )
        return all(is_word)

    def is_beyond_any_ballot(self, row: Row, others: Sequence[Row]) -> bool:
        """Whether a row of a matrix has a higher mark than the others, and not by chance."""
        ours, *table = (
            [_number(cell_at(r, at)) for at in self.layout.places] for r in (row, *others)
        )
        if len(table) < 2:
            return False
        columns = [{*column} - {0} for column in zip(*table, strict=True)]
        if all(len(marks) < 2 for marks in columns):  # Ticks, or each project's own cost.
            return any(
                marks and mark > max(marks) for mark, marks in zip(ours, columns, strict=True)
            )
        is_regular = len(table) >= _FEWEST_TO_TELL or len(set(map(sum, table))) == 1
        return is_regular and max(ours) > max(map(max, table))

    def has_details(self, row: Row) -> bool:
        """Whether it has a time, an address or the like, which a row of figures would lack."""
        others = (
            c for at, c in enumerate(row[1]) if at not in (*self.layout.places, self._label_at)
        )
        return any(cell and not (is_amount(cell) or headings.is_summary(cell)) for cell in others)

    def is_among_names(self, others: Sequence[Row]) -> bool:
        """Whether the other rows are labelled with words, so that any word may be a voter."""
        return all(re.fullmatch(r"\D{2,}", self.label(other)) for other in others)

    def has_odd_label(self, row: Row, others: Sequence[Row]) -> bool:
        """Whether the label is a word among numbers, a phrase among words, or a lone blank."""
        if self._label_at is None or len(others) < 2:
            return False
        label, labels = self.label(row), column_at(others, self._label_at)
        is_phrase = " " in label and not any(" " in other for other in labels)
        return is_phrase or stands_out(row, others, self._label_at) or (not label and all(labels))

    def has_odd_marks(self, row: Row, others: Sequence[Row]) -> bool:
        """Whether the row has numbers where all the others have ticks, and no id like theirs."""
        has_id = self._label_at is not None and re.fullmatch(r"\S*\d\S*|\w", self.label(row))
        is_alone = len(others) > 1 and self.are_ticks(others) and not self.are_ticks([row])
        return self.is_matrix and is_alone and not has_id
