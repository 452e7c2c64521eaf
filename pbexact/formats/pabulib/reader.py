"""Reading Pabulib's .pb format."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

from pbexact.election import Election
from pbexact.errors import choose, quote, suggest
from pbexact.formats.amounts import Amounts
from pbexact.formats.ballots import Ballots
from pbexact.formats.decoding import as_utf8
from pbexact.formats.files import FilePath, load, name_of
from pbexact.formats.pabulib.sections import Sections
from pbexact.formats.projects import Projects
from pbexact.formats.reading import Reading, ReadOptions
from pbexact.formats.rows import Columns, Row, heading, listed, without_padding

VOTE_TYPES = ("approval", "choose-1", "ordinal", "cumulative", "scoring")
# The format has no counts, so the writer repeats a counted ballot and names it in this column.
COUNTED_COLUMN = "counted_ballot"


@dataclass(frozen=True)
class Source:
    """The columns of a file that play no part in the election, kept for writing it again."""

    projects: Projects
    text: bytes | None = None  # Kept whole: the voters' cells would take far more memory.

    def votes(self) -> tuple[Columns, Iterator[Row]] | None:
        if self.text is None:
            return None
        sections = Sections(self.text, Reading("the election's file", ReadOptions()))
        list(chain(sections.rows("meta"), sections.rows("projects")))
        return sections.table("votes")


def read(
    path: FilePath,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    allow: Iterable[str] = (),
) -> Election:
    """The election in a Pabulib file, which may be gzipped. The path "-" is standard input.

    `decimal` ("point" or "comma") settles amounts like 1,250. `allow` lists faults to read past:
    "unknown-projects", "repeated-voters", "missing-rows". What was assumed is in `.notices`.
    """
    options = ReadOptions.of(encoding, decimal, allow)
    return parse(load(path), Reading(name_of(path), options))


def parse(data: bytes, reading: Reading) -> Election:
    text = as_utf8(data, reading)
    sections = Sections(text, reading)
    meta = _Meta(sections, reading)
    columns, rows = sections.table("projects")
    id_at, cost_at = (_required(columns, name, reading) for name in ("project_id", "cost"))
    projects = Projects(columns, rows, id_at, cost_at, reading)
    votes = sections.table("votes")
    meta.check_count("num_projects", len(projects.rows), sections.line)

    budget = meta.values["budget"]
    # Beside a limit this small, 1.250 as 1250 would be over ten times all the money there is.
    usual_mark = "." if re.fullmatch(r"\d\d?", budget) else None
    amounts = Amounts([budget, *projects.column(cost_at).values()], reading, usual_mark)
    limit = amounts.read(budget, "the budget", meta.lines["budget"])
    costs = projects.costs(amounts)

    ballots = Ballots(projects, reading)
    last_row_is_short = _read_votes(*votes, ballots, meta, reading)
    meta.check_count("num_votes", sum(ballots.counts), sections.line)
    surplus = _compare_vote_counts(projects, ballots, meta.vote_type, reading)
    lost_approvals = surplus and votes[0].headings[-1] == "vote" and not ballots.has_doubles
    if not text.endswith((b"\n", b"\r")) and (last_row_is_short or lost_approvals):
        cause = "the file seems cut off in the middle of its last ballot"
        reading.fault("missing-rows", sections.line, cause, "reads what is there")
    return ballots.election(costs, limit, meta.values, Source(projects, text))


class _Meta:
    def __init__(self, sections: Sections, reading: Reading) -> None:
        self._reading = reading
        self.values: dict[str, str] = {}
        self.lines: dict[str, int] = {}
        for line, cells in sections.rows("meta"):
            key, *rest = without_padding(cells)
            if not rest and ":" in key:  # The format's own example has `rule: greedy`.
                key, *rest = map(str.strip, key.split(":", 1))
            key, value = heading(key), sections.delimiter.join(rest)
            if (key, value.lower()) == ("key", "value"):
                continue
            if self.values.setdefault(key, value) != value:
                raise reading.error(line, f"META gives {quote(key)} twice, with different values")
            self.lines[key] = line
        if "budget" not in self.values:
            cause = f"META has no budget (the spending limit){suggest('budget', self.values)}"
            raise reading.error(sections.line, cause)
        with reading.at(self.lines.get("vote_type")):
            given = self.values.get("vote_type") or "approval"
            self.vote_type = choose("vote_type", given, VOTE_TYPES)

    def count(self, key: str) -> int | None:
        if not self.values.get(key):
            return None
        digits = re.sub(r"[.,]00?$|[\s,.'’]", "", self.values[key])
        if not digits.isdecimal() or len(digits) > 20:
            cause = f"{key} is not a count: {quote(self.values[key])}"
            raise self._reading.error(self.lines[key], cause)
        return int(digits)

    def check_count(self, key: str, found: int, line: int) -> None:
        if (declared := self.count(key)) is None or declared == found:
            return
        cause = f"META declares {declared:,} {key[4:]} ({key}) but the file has {found:,}"
        if found < declared:
            self._reading.fault("missing-rows", line, f"{cause}; is it cut off?", "reads it so")
        else:
            self._reading.notices.append(f"{cause}; all were read")


def _required(columns: Columns, name: str, reading: Reading) -> int:
    at = columns.find(name)
    if at is None:
        found = quote(", ".join(columns.titles))
        raise reading.error(columns.line, f"no {name} column among {found}")
    return at


def _read_votes(
    columns: Columns, rows: Iterator[Row], ballots: Ballots, meta: _Meta, reading: Reading
) -> bool:
    """Add the ballots, and say whether the last row lacked cells."""
    vote_type = meta.vote_type
    voter_at, vote_at = (_required(columns, name, reading) for name in ("voter_id", "vote"))
    counted_at = columns.find(COUNTED_COLUMN)
    points_at = columns.find("points") if vote_type not in ("approval", "choose-1") else None
    ballots.note_vote_type(vote_type)
    if (weight_at := columns.find("weight", "count")) is not None:
        title = quote(columns.titles[weight_at])
        reading.notices.append(f"the column {title} is not used: each row counts as one voter")
    seen: dict[object, tuple[int, ...]] = {}
    last_counted, is_short, declared = "", False, meta.count("num_votes") or 0
    for row in rows:
        line, cells = row[0], columns.fit(row)
        is_short = len(row[1]) < len(cells)
        # A bare id is an empty ballot only where META's count bears it out. It could be a footer.
        if len(row[1]) <= vote_at and len(ballots.counts) >= declared:
            columns.fit(row, needed=vote_at + 1)
        vote = cells[vote_at]
        key = vote if points_at is None else (vote, cells[points_at])
        ballot = seen.get(key)
        if ballot is None:
            ids = vote.split(",")
            if points_at is not None:
                ids = ballots.scored(listed(vote), listed(cells[points_at]), line)
            ballot = seen[key] = ballots.positions(ids, line)
        counted = "" if counted_at is None else cells[counted_at]
        if counted and counted == last_counted and ballot == ballots.approvals[-1]:
            ballots.counts[-1] += 1
        else:
            ballots.add(counted or cells[voter_at], ballot, line)
        last_counted = counted
    return is_short


def _compare_vote_counts(
    projects: Projects, ballots: Ballots, vote_type: str, reading: Reading
) -> bool:
    """Note where the votes column and the ballots disagree.

    That is the only trace left when a spreadsheet turns the vote 1,10 into 1,1. Returns whether
    the column has just one voter's approvals too many, as when the last ballot is cut short.
    """
    declared = projects.column(projects.columns.find("votes"))
    usable = all(cell.isdecimal() and len(cell) < 20 for cell in declared.values())
    if not declared or not usable or max(ballots.counts, default=1) > 1:
        return False
    counted = Counter(chain.from_iterable(ballots.approvals))
    gaps = {p: int(cell) - counted[projects.position[p]] for p, cell in declared.items()}
    gaps = {project: gap for project, gap in gaps.items() if gap}
    if vote_type in ("cumulative", "scoring"):  # The column may count votes of 0 points.
        gaps = {project: gap for project, gap in gaps.items() if gap < 0}
    if gaps:
        project = next(iter(gaps))
        reading.notices.append(
            f"the votes column disagrees with the ballots for {len(gaps)} of the projects "
            f"({quote(project)}: {declared[project]} against "
            f"{counted[projects.position[project]]}); the ballots were used"
        )
    return set(gaps.values()) == {1}
