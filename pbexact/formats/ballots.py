"""Ballots as a reader collects them, with the checks on each."""

import re
from collections.abc import Mapping
from fractions import Fraction

from pbexact.adapters import approval_notice
from pbexact.election import Election
from pbexact.errors import quote, suggest
from pbexact.formats.projects import Projects
from pbexact.formats.reading import Reading
from pbexact.limits import MAX_BALLOTS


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
