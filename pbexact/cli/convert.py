"""`pbexact convert`."""

import re

import click

from pbexact.choices import LAYOUTS
from pbexact.cli import console, options
from pbexact.cli.console import Exit
from pbexact.election import Election
from pbexact.errors import ArgumentError, choose
from pbexact.formats.decoding import as_utf8
from pbexact.formats.files import check_outputs, load, name_of
from pbexact.formats.pabulib.reader import parse
from pbexact.formats.pabulib.writer import write
from pbexact.formats.reading import Reading, ReadOptions
from pbexact.formats.tables.roles import ROLES
from pbexact.telling import harmless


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
    help=f"Name a column that is not recognised. Roles: {', '.join(ROLES)}.",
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
      matrix  a column of 0 and 1 for each project, by id or name

    \b
    Examples:
      pbexact convert --projects p.csv --ballots b.xlsx --limit 500000 -o city.pb
      pbexact convert election.cat --committee-size 5 -o election.pb
    """
    from pbexact.formats.tables.conversion import read_tables

    check_outputs([output], filter(None, [file, projects, ballots]))
    amount = None if limit is None else options.read_limit(limit, read_options)
    with console.progress("Converting"):
        if file is not None and not (projects or ballots):
            election = _read_one(file, committee_size, categories, read_options)
            election = election if amount is None else election.with_limit(amount)
        elif file is None and projects and ballots and amount is not None:
            pairs = (column.partition("=") for column in columns)
            titles = {choose("column role", role, ROLES): title for role, _, title in pairs}
            election = read_tables(projects, ballots, amount, read_options, layout, titles)
        else:
            raise ArgumentError("pass --projects, --ballots and --limit, or else one FILE alone")
        if currency:
            election = election._with(meta={**election.meta, "currency": currency})
        write(election, output)
    for message in election.notices:
        console.notice(message)
    console.show([f"Converted: {harmless(election.summary())}."])
    return Exit.YES


def _read_one(path: str, size: int | None, categories: int, read_options: ReadOptions) -> Election:
    """The format is told from the content, since names and pipes cannot be relied on."""
    from pbexact.formats.committees import read_abcvoting, read_preflib

    data, reading = load(path), Reading(name_of(path), read_options)
    text = as_utf8(data, reading)
    if re.search(rb"(?i)(?:^|[\r\n])[ \"]*meta[ \t\";,|]*[\r\n]", text[:100_000]):
        return parse(data, Reading(name_of(path), read_options))
    if re.search(rb"(?i)# *(NUMBER ALTERNATIVES|ALTERNATIVE NAME)", text[:100_000]):
        return read_preflib(text, size, categories, reading)
    if b"profile" in text:
        return read_abcvoting(text, size, reading)
    cause = "not a PrefLib, abcvoting or Pabulib file; for tables pass --projects and --ballots"
    raise reading.error(None, cause)
