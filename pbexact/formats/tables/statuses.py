"""Ballots that may not count: `--keep`, and the columns that call for it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from pbexact.formats import headings
from pbexact.formats.reading import Reading
from pbexact.formats.rows import Row
from pbexact.formats.tables.header import Header, keep_option
from pbexact.formats.tables.sheets import cell_at, column_at
from pbexact.formats.tables.winners import is_date
from pbexact.model.errors import quote
from pbexact.model.marks import is_missing, plain_mark, yes_or_no
from pbexact.model.telling import counted, listing

_ANY = "*"
_VALID = re.compile(
    r"valid|complete|completed|finished|submitted|confirmed|verified|accepted|counted|checked.out|"
    r"ważny|wazny|geldig|gültig|valide|válido"
)
_NOT_VALID = re.compile(
    r"(\w+\W+){0,2}(invalid(ated)?|void(ed)?|spoil(ed|t)|rejected|withdrawn|cancell?ed|deleted|revoked|"
    r"annulled|disqualified|unfinished|incomplete|abandoned|unconfirmed|unverified|duplicate|spam|"
    r"superseded|fraud|ineligible|excluded|"
    r"not.(valid|finished|completed?|submitted|confirmed|verified|count(ed)?|eligible)|"
    r"niewa[żz]ny|ongeldig|ungültig|invalide|inválido|nulo|anulado)\b.{0,30}"
)
_NOT_VALID_AS_A_STATUS = re.compile(
    r"test|failed|draft|pending|partial|started|in.progress|(survey )?(preview|test)"
)


def kept_rows(
    rows: list[Row], header: Header, keep: Iterable[tuple[str, str]], reading: Reading
) -> tuple[list[Row], list[int]]:
    """The rows that have one of the wanted values in each such column, and those columns."""
    wanted: dict[int, set[str]] = defaultdict(set)
    for title, value in keep:
        at, *others = header.require_titled(title, "--keep")
        if others:
            raise header.error(
                f"two columns are called {quote(title)}; give a number: --keep #{at + 1}="
            )
        wanted[at].add(plain_mark(value))
    for at, values in wanted.items():
        seen = Counter(column_at(rows, at))
        dropped = {
            c: n
            for c, n in seen.items()
            if plain_mark(c) not in values and (_ANY not in values or is_missing(c))
        }
        title = quote(header.title(at))
        if rows and len(dropped) == len(seen):
            raise header.error(f"--keep leaves no ballot: the column {title} has {_told(seen)}")
        rows = [row for row in rows if cell_at(row, at) not in dropped]
        left_out = counted(sum(dropped.values()), "row")
        reading.notices.append(
            f"--keep left out {left_out} by the column {title}: {_told(Counter(dropped))}".rstrip(
                ": "
            )
        )
    return rows, list(wanted)


def refuse_if_status(rows: Sequence[Row], header: Header, at: int) -> None:
    """Stop if the column may mark some ballots as invalid, unfinished or of another election."""
    seen = Counter(column_at(rows, at))
    counting = next(
        filter(None, (_values_that_count(t, seen) for t in header.aliases[at] or [""])), None
    )
    if counting is not None:
        title = header.title(at)
        raise header.error(
            f"the column {quote(title)} may mark ballots that do not count: it has {_told(seen)}. "
            f"Say which count, as in {keep_option(title, counting[0])}, once for each value; or "
            f"keep all with {keep_option(title, _ANY)} {keep_option(title, '')}"
        )


def _values_that_count(title: str, seen: Counter[str]) -> list[str] | None:
    """A guess at the value to keep, as a list of one. None if the column raises no doubt."""
    values = [cell for cell, _ in seen.most_common()]
    present = [cell for cell in values if not is_missing(cell)]
    if_true = headings.counts_if_true(title)
    if not present:
        return None
    if if_true is not None and all(map(is_date, present)):
        is_doubtful = len(present) < len(values) or not if_true
        return [_ANY if if_true else ""] if is_doubtful else None
    if if_true is not None and all(yes_or_no(cell) is not None for cell in values):
        counting = [cell for cell in values if yes_or_no(cell) == if_true]
        return None if counting == values else [(counting or values)[0]]
    marks = {cell: plain_mark(cell) for cell in values}
    valid = [cell for cell in values if _VALID.fullmatch(marks[cell])]
    is_question = title.endswith("?")  # Voters type all sorts of things.
    bad = [_NOT_VALID] if is_question else [_NOT_VALID, _NOT_VALID_AS_A_STATUS]
    others = [cell for cell in values if not any(form.fullmatch(marks[cell]) for form in bad)]
    is_mixed = len(set(marks.values())) > 1 and valid != values and not all(map(is_date, present))
    is_telling = valid or headings.is_status(title) or headings.is_election(title)
    return (
        [(valid or others or values)[0]] if others != values or (is_mixed and is_telling) else None
    )


def _told(seen: Counter[str]) -> str:
    return listing(
        [f"{quote(cell) if cell else 'blank'} ({n:,})" for cell, n in seen.most_common()], 5
    )
