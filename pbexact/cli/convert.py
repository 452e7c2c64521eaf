"""`pbexact convert`."""

import re
from fractions import Fraction

import click

from pbexact.cli import console, options
from pbexact.cli.console import Exit
from pbexact.formats.decoding import as_utf8
from pbexact.formats.files import load, name_of
from pbexact.formats.pabulib.reader import parse
from pbexact.formats.pabulib.writer import write_checked
from pbexact.formats.reading import Reading, ReadOptions
from pbexact.model.choices import LAYOUTS, ROLES
from pbexact.model.election import Election, amended
from pbexact.model.errors import ArgumentError
from pbexact.model.money import exact
from pbexact.model.narrowing import narrowed


@click.command(short_help="Turn spreadsheets, PrefLib or abcvoting files into .pb.")
@click.argument("file", required=False)
@click.option("--projects", metavar="TABLE", help="CSV, TSV or xlsx with an id or name and a cost.")
@click.option("--ballots", metavar="TABLE", help="CSV, TSV or xlsx with the votes.")
@click.option("--limit", metavar="AMOUNT", help="The spending limit.")
@click.option(
    "--layout",
    type=options.OneOf("layout", LAYOUTS),
    default="auto",
    help="How the ballots are laid out (default: tell from the header).",
)
@click.option(
    "--column",
    "columns",
    metavar="ROLE=TITLE",
    multiple=True,
    help=f"Name a column by its title, its number (#2) or none. Roles: {', '.join(ROLES)}. "
    "Only vote may be repeated.",
)
@click.option(
    "--keep",
    metavar="COLUMN=VALUE",
    multiple=True,
    help="Count only the ballot rows with this value; * is any but blank. Repeatable.",
)
@click.option(
    "--header-rows",
    type=click.IntRange(0, 100),
    metavar="N",
    help="How many rows come before the first ballot (default: tell from the cells).",
)
@click.option(
    "--yes", metavar="MARK", multiple=True, help="Only this mark approves a project. Repeatable."
)
@click.option("--currency", metavar="CODE", help="Shown after amounts, such as EUR.")
@click.option("--committee-size", type=click.IntRange(1), metavar="N", help="Seats to fill.")
@click.option(
    "--categories",
    type=click.IntRange(1),
    default=1,
    metavar="N",
    help="In a PrefLib file, how many top categories mean approval (default: 1).",
)
@options.reading
@options.output("The file to write.", required=True)
def convert(
    file: str | None,
    projects: str | None,
    ballots: str | None,
    limit: str | None,
    layout: str,
    columns: tuple[str, ...],
    keep: tuple[str, ...],
    header_rows: int | None,
    yes: tuple[str, ...],
    currency: str | None,
    committee_size: int | None,
    categories: int,
    read_options: ReadOptions,
    output: str,
) -> Exit:
    """Write a clean Pabulib file from two tables, or from one FILE: PrefLib (.cat), abcvoting
    (.abc.yaml) or .pb.

    \b
    The ballots table may have
      list    a row for each voter:              voter_id,vote
      pairs   a row for each voter and project:  voter_id,project_id
      matrix  a column of marks or points for each project, by id or name

    \b
    Examples:
      pbexact convert --projects p.csv --ballots b.xlsx --limit 500000 -o city.pb
      pbexact convert --projects p.csv --ballots b.csv --limit 9000 --keep Status=valid -o city.pb
      pbexact convert election.cat --committee-size 5 -o election.pb
    """
    from pbexact.formats.tables.choices import Choices
    from pbexact.formats.tables.conversion import read_tables
    from pbexact.report.conversions import conversion_lines

    console.reserve([output], filter(None, [file, projects, ballots]))
    amount = None if limit is None else options.read_limit(limit, read_options)
    choices, tables = Choices.of(layout, columns, keep, header_rows, yes), None
    with console.progress("Converting"):
        if file is not None and not (projects or ballots):
            if keep or yes or header_rows is not None:
                raise ArgumentError("--keep, --header-rows and --yes are for a table of --ballots")
            election = _read_one(file, committee_size, categories, read_options)
            election = election if amount is None else _with_limit(election, amount)
        elif file is None and projects and ballots and amount is not None:
            tables = read_tables(projects, ballots, amount, read_options, choices)
            election = tables.election
        else:
            raise ArgumentError("pass --projects, --ballots and --limit, or else one FILE alone")
        if currency:
            election = amended(election, meta={**election.meta, "currency": currency})
        write_checked(election, output)
    for message in election.notices:
        console.notice(message)
    console.show(conversion_lines(election, tables))
    return Exit.YES


def _with_limit(election: Election, limit: Fraction) -> Election:
    """The file's rule chose its result under the old limit, so its label would now be false."""
    rule = election.meta.get("rule") or "unknown"
    if limit != election.limit and election.selected is not None and rule != "unknown":
        rule += f", with a limit of {exact(election.limit)}"
        election = election.with_selected(election.selected, rule)
    return election.with_limit(limit)


def _read_one(path: str, size: int | None, categories: int, read_options: ReadOptions) -> Election:
    """The format is told from the content, since names and pipes cannot be relied on."""
    from pbexact.formats.committees import read_abcvoting, read_preflib

    data, reading = load(path), Reading(name_of(path), read_options)
    text = as_utf8(data, reading)
    if re.search(rb"(?i)(?:^|[\r\n])[ \"]*meta[ \t\";,|]*[\r\n]", text[:100_000]):
        return parse(data, Reading(name_of(path), read_options))
    if re.search(rb"(?i)# *(NUMBER ALTERNATIVES|ALTERNATIVE NAME)", text[:100_000]):
        return narrowed(read_preflib(text, size, categories, reading), read_options.scope)
    if b"profile" in text:
        return narrowed(read_abcvoting(text, size, reading), read_options.scope)
    cause = "not a PrefLib, abcvoting or Pabulib file; for tables pass --projects and --ballots"
    raise reading.error(None, cause)
