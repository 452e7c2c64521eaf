"""Converting two tables, or one file of another format, to an election."""

from collections.abc import Iterable, Mapping
from typing import Any

from pbexact.election.election import Election
from pbexact.election.eligibility import stated_rules
from pbexact.election.money import Amount, to_amount
from pbexact.formats.amounts import read_limit
from pbexact.formats.files import FilePath
from pbexact.formats.reading import ReadOptions
from pbexact.formats.single_files import read_one
from pbexact.formats.tables.choices import Choices
from pbexact.formats.tables.conversion import Conversion, read_tables
from pbexact.runtime.choices import LAYOUTS, VOTE_TYPES
from pbexact.runtime.errors import ArgumentError, choose, whole_number
from pbexact.runtime.limits import MAX_VOTERS

Pairs = str | Iterable[str] | Mapping[str, Any]  # "A=B", or several of those, or {"A": "B"}.


def convert(
    projects: FilePath,
    ballots: FilePath | None = None,
    *,
    limit: Amount | None = None,
    layout: str = "auto",
    column: Pairs = (),
    keep: Pairs = (),
    header_rows: int | None = None,
    yes: str | Iterable[str] = (),
    mark: Pairs = (),
    vote_type: str | None = None,
    won: str | Iterable[str] = (),
    transpose: bool = False,
    sheet: str | Iterable[str] = (),
    rule: str | None = None,
    threshold: Amount | None = None,
    currency: str | None = None,
    committee_size: int | None = None,
    categories: int = 1,
    **reading: Any,
) -> Election:
    """The election in a table of projects and a table of ballots, with this spending limit.

    Without `ballots`, the first file is PrefLib's, abcvoting's or Pabulib's. The keywords are the
    options of `pbexact convert`, and `reading` those of `read`. `column`, `keep` and `mark` take
    mappings, as in `keep={"Status": "valid"}`. Read `.notices`: they say what was assumed.
    """
    options = ReadOptions.of(**reading)
    choices = Choices.of(
        choose("layout", layout, LAYOUTS),
        _texts(column),
        _texts(keep),
        None if header_rows is None else whole_number("header_rows", header_rows, 0, 100),
        _texts(yes),
        _texts(mark),
        _texts(won),
        None if vote_type is None else choose("vote type", vote_type, VOTE_TYPES),
        _texts(sheet),
        bool(transpose),
    )
    for name, number in (("committee_size", committee_size), ("categories", categories)):
        if number is not None:
            whole_number(name, number, 1, MAX_VOTERS)
    meta = stated_meta(rule, threshold, currency)
    return converted(projects, ballots, limit, options, choices, meta, committee_size, categories)[
        0
    ]


def stated_meta(rule: str | None, threshold: Amount | None, currency: str | None) -> dict[str, str]:
    return stated_rules(rule, threshold) | ({"currency": str(currency)} if currency else {})


def converted(
    first: FilePath,
    ballots: FilePath | None,
    limit: Amount | None,
    options: ReadOptions,
    choices: Choices,
    meta: Mapping[str, str],
    committee_size: int | None,
    categories: int,
) -> tuple[Election, Conversion | None]:
    """With how the tables were understood, if there were any."""
    amount = None
    if limit is not None:
        amount = (
            read_limit(limit, options) if isinstance(limit, str) else to_amount(limit, "the limit")
        )
    if ballots is None:
        return read_one(first, amount, options, choices, meta, committee_size, categories)
    if amount is None:
        raise ArgumentError("two tables need the spending limit too")
    tables = read_tables(first, ballots, amount, options, choices, meta)
    return tables.election, tables


def _texts(given: object) -> list[str]:
    """As a repeated option would give them."""
    if isinstance(given, Mapping):
        return [f"{key}={text}" for key, value in given.items() for text in _texts(value)]
    if isinstance(given, Iterable) and not isinstance(given, str):
        return [str(item) for item in given]
    return [] if given is None else [str(given)]
