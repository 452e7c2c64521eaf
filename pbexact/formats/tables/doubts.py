"""Unused columns of the ballots that allow a second reading. Each stops with the option to pass."""

from collections.abc import Sequence
from typing import NoReturn

from pbexact.formats import headings
from pbexact.formats.reading import Reading
from pbexact.formats.rows import Row
from pbexact.formats.tables.header import column_option
from pbexact.formats.tables.layouts import Layout, mostly
from pbexact.formats.tables.references import References
from pbexact.formats.tables.sheets import column_at, is_numbering
from pbexact.model.errors import quote
from pbexact.model.marks import approves, is_missing, is_positive

_NOBODY = ("anonymous", "anon", "unknown", "guest")


class Doubts:
    """`votes` has the projects that each row names."""

    def __init__(
        self,
        layout: Layout,
        rows: Sequence[Row],
        votes: Sequence[Sequence[str]],
        references: References,
        reading: Reading,
    ) -> None:
        self._layout, self._header, self._rows, self._votes = layout, layout.header, rows, votes
        self._references, self._reading = references, reading
        self._voter_at = at = layout.column("voter")
        self._voters = [str(n) for n in range(len(rows))] if at is None else column_at(rows, at)
        self._one_a_row = layout.name != "matrix" and all(len(ids) <= 1 for ids in votes)

    def raise_any(self, unused: Sequence[int]) -> None:
        header = self._header
        for at in unused:
            title, cells = header.title(at), column_at(self._rows, at)
            if not (header.is_given("vote") or header.is_given("project")):
                self._other_votes(title, cells)
            if not header.is_given("voter"):
                self._other_voter(title, cells)
                if self._voter_at is None:
                    self._voter_given_once(title, cells)
            if not header.is_given("mark") and self._layout.name == "pairs":
                self._other_mark(title, cells)
            if not header.is_given("count"):
                self._other_count(title, cells)
        if (count_at := self._layout.column("count")) is not None and not header.is_given("count"):
            self._count_of_projects(header.title(count_at), column_at(self._rows, count_at))

    def _stop(self, title: str, cause: str, role: str, otherwise: str = "none") -> NoReturn:
        raise self._header.error(
            f"the column {quote(title)} {cause}; pass {column_option(role, title)} if so, "
            f"and {column_option(role, otherwise)} if not"
        )

    def _other_votes(self, title: str, cells: list[str]) -> None:
        references, layout = self._references, self._layout
        present = [cell for cell in set(cells) if references.in_list(cell)]
        known = [cell for cell in present if references.names_projects(cell)]
        if not known or 2 * len(known) < len(present):
            return
        pairs = zip(map(references.in_list, cells), self._votes, strict=True)
        adds = [not set(ids) <= set(votes) for ids, votes in pairs if ids]
        # Ages and districts can equal ids by chance, and then also equal some voter's own choice.
        is_named = any("," in c or (len(c) > 2 and is_positive(c) is None) for c in known)
        is_apart = all(adds) and known == present and not is_numbering(cells)
        is_other = headings.is_trait(title) or headings.is_quantity(title)
        is_other &= not self._stands_in_for_votes(title, cells)
        is_apart &= layout.name == "list" and not headings.is_identifier(title)
        if any(adds) and (is_named or (not is_other and (is_apart or headings.is_choice(title)))):
            role = "project" if layout.name == "pairs" else "vote"
            used = ["none"] if layout.projects else map(self._header.title, layout.places)
            without = " ".join(column_option(role, name) for name in used)
            also = f", and add {column_option(role, title)} if it holds votes" * (
                layout.name == "list"
            )
            raise self._header.error(
                f"the column {quote(title)} names projects too; pass {without} to skip it{also}"
            )

    def _stands_in_for_votes(self, title: str, cells: list[str]) -> bool:
        """A form for each ward gives "Ward 1" and "Ward 2", and each voter fills in one."""
        titles = map(self._header.title, self._layout.places)
        is_a_twin = headings.words(title) in map(headings.words, titles)
        pairs = zip(cells, self._votes, strict=True)
        return is_a_twin or all(is_missing(cell) or not votes for cell, votes in pairs)

    def _voter_given_once(self, title: str, cells: list[str]) -> None:
        """Merged cells leave the voter on only the first of their rows."""
        names = list(filter(None, cells))
        could_be_voters = headings.is_person(title) or headings.is_identifier(title)
        has_gaps = cells[:1] != [""] and 1 < len(set(names)) == len(names) < len(cells)
        if has_gaps and self._one_a_row and (could_be_voters or title == self._header.title(0)):
            raise self._header.error(
                f"the column {quote(title)} could give each voter on the first of their rows only; "
                f"fill in the others, or pass --column voter=none if each row is a voter"
            )

    def _other_voter(self, title: str, cells: list[str]) -> None:
        known = [at for at, c in enumerate(cells) if not is_missing(c) and c.lower() not in _NOBODY]
        values = len({cells[at] for at in known})
        pairs = len({(cells[at], self._voters[at]) for at in known})
        if not known or (
            values == 1 and len(known) == len(cells) and not headings.is_person(title)
        ):
            return
        chosen = "none" if self._voter_at is None else self._header.title(self._voter_at)
        is_person = headings.is_person(chosen)
        if pairs > values and (not is_person or is_numbering(self._voters)):
            is_named = headings.is_person(title) or (headings.is_ballot(title) and not is_person)
            is_plausible = (
                not is_person or headings.is_identifier(title)
            ) and self._repeats_as_a_voter(title, cells, known)
            is_allowed = "repeated-voters" in self._reading.options.allow and not self._one_a_row
            if (is_named or is_plausible) and not is_allowed:
                self._stop(title, "repeats, and could be the voter", "voter", chosen)
        elif pairs > values and headings.is_person(title):
            self._reading.notices.append(
                f"some voters share a value under {quote(title)}; each was counted"
            )
        splits = pairs > len({self._voters[at] for at in known}) and values < len(known)
        if splits and self._layout.name == "pairs" and headings.is_ballot(title):
            self._stop(
                title,
                "gives some voters several ballots, which could each be a voter",
                "voter",
                chosen,
            )

    def _repeats_as_a_voter(self, title: str, cells: list[str], known: list[int]) -> bool:
        """A voter's rows are for different projects. A district's rows soon name one twice."""
        if headings.is_trait(title) or headings.is_status(title) or 2 * len(known) < len(cells):
            return False
        values = {cells[at] for at in known}
        if all(
            approves(value) is not None and len(value) > 1 and value.isalpha() for value in values
        ):
            return False
        if not self._one_a_row:
            return headings.is_identifier(title) and 2 * len(values) > len(known)
        return 4 * len({(cells[at], *self._votes[at]) for at in known}) >= 3 * len(known)

    def _other_mark(self, title: str, cells: list[str]) -> None:
        marks = {cell: approves(cell) for cell in set(cells)}
        is_other = headings.is_trait(title) or headings.is_identifier(title) or is_numbering(cells)
        against = any(mark is False and not is_missing(cell) for cell, mark in marks.items())
        is_ticked = "" in marks and any(m and is_positive(c) is None for c, m in marks.items())
        if (
            not is_other
            and (against or is_ticked)
            and any(marks.values())
            and mostly(marks[c] is not None for c in cells)
        ):
            self._stop(title, "could say whether a row is a vote for its project", "mark")

    def _other_count(self, title: str, cells: list[str]) -> None:
        if headings.is_multiplicity(title) and all(map(is_positive, cells)):
            is_index = is_numbering(cells) and self._voter_at is not None
            if set(cells) != {"1"} and not is_index:
                self._stop(title, "could say how many voters cast each ballot", "count")

    def _count_of_projects(self, title: str, cells: list[str]) -> None:
        lengths = [str(len(ids)) for ids in self._votes]
        if self._layout.name != "pairs" and cells == lengths and set(cells) != {"1"}:
            cause = "equals the number of projects on each ballot, but could say how many cast it"
            self._stop(title, cause, "count")
