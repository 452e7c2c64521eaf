"""`pbexact convert`."""

from collections.abc import Iterator
from typing import Any

import click

from pbexact.cli import console, options
from pbexact.cli.console import Exit
from pbexact.formats.pabulib.writer import write_checked
from pbexact.formats.pool_files import paths_in, write_folder
from pbexact.formats.reading import ReadOptions
from pbexact.formats.written import folder_notices, writing_notices
from pbexact.runtime.choices import BALLOT_ROLES, LAYOUTS, PROJECT_ROLES, VOTE_TYPES
from pbexact.runtime.errors import ArgumentError, quote
from pbexact.words.notices import DID_YOU_MEAN


@click.command(short_help="Turn spreadsheets, PrefLib or abcvoting files into .pb.")
@click.argument("files", metavar="[FILE]...", nargs=-1)
@click.option("--projects", metavar="TABLE", help="CSV, TSV or xlsx with an id or name and a cost.")
@click.option("--ballots", metavar="TABLE", help="CSV, TSV or xlsx with the votes.")
@click.option(
    "--limit",
    "limits",
    metavar="AMOUNT",
    multiple=True,
    help="The spending limit. With --pool, VALUE=AMOUNT for each pool.",
)
@click.option("--pool", metavar="COLUMN", help="Write a folder, with a file for each value here.")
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
    help=f"Name a column by its title, its number (#2) or none. For projects: "
    f"{', '.join(PROJECT_ROLES)}. For ballots: {', '.join(BALLOT_ROLES)}.",
)
@click.option(
    "--keep",
    metavar="COLUMN=VALUE",
    multiple=True,
    help="Count only the rows with this value, in both tables; * is any but blank. Repeatable.",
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
@click.option(
    "--mark", "marks", metavar="MARK=POINTS", multiple=True, help="A mark's points. Repeatable."
)
@click.option(
    "--vote-type",
    type=options.OneOf("vote type", VOTE_TYPES),
    help="Keep the ballots as approvals, rankings or points (default: tell from the table).",
)
@click.option("--won", metavar="MARK", multiple=True, help="This result means funded. Repeatable.")
@click.option("--transpose", is_flag=True, help="The ballots have a row for each project.")
@click.option(
    "--sheet", "sheets", metavar="NAME", multiple=True, help="Read this sheet. Repeatable."
)
@options.stated_rules("for recounts")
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
    files: tuple[str, ...],
    projects: str | None,
    ballots: str | None,
    limits: tuple[str, ...],
    pool: str | None,
    rule: str | None,
    threshold: str | None,
    currency: str | None,
    committee_size: int | None,
    categories: int,
    read_options: ReadOptions,
    output: str,
    **about_tables: Any,
) -> Exit:
    """Write a clean Pabulib file from two tables, or from one FILE: PrefLib (.cat), abcvoting
    (.abc.yaml) or .pb. A city's several .pb files become one.

    \b
    The ballots table may have
      list    a row for each voter:              voter_id,vote
      pairs   a row for each voter and project:  voter_id,project_id
      matrix  a column of marks or points for each project, by id or name

    Points, ranks, votes against, and voters' age, sex and place are kept.

    \b
    Examples:
      pbexact convert --projects p.csv --ballots b.xlsx --limit 500000 -o city.pb
      pbexact convert --projects p.csv --ballots b.csv --limit 9000 --keep Status=valid -o city.pb
      pbexact convert --projects p.csv --ballots b.csv --pool Ward --limit N=90 --limit S=70 -o city
      pbexact convert election.cat --committee-size 5 -o election.pb
    """
    from pbexact.formats.converting import Inputs, stated_meta
    from pbexact.formats.tables.choices import Choices
    from pbexact.report.conversions import conversion_lines

    paths = paths_in(files) if files else [*filter(None, [projects, ballots])]
    console.reserve([output] * (pool is None), paths)
    choices, meta = Choices.of(**about_tables), stated_meta(rule, threshold, currency)
    if not (not (projects or ballots) if files else projects and ballots and limits):
        raise ArgumentError("pass --projects, --ballots and --limit, or else one FILE alone")
    if read_options.scope.within_caps:
        raise ArgumentError("--within-caps is for the commands that read what convert writes")
    if pool is None and any("=" in limit for limit in limits):
        raise ArgumentError("--limit VALUE=AMOUNT needs --pool COLUMN")
    limit, tables = limits[-1] if limits else None, None
    inputs = Inputs(paths[0], ballots or None, read_options, meta, committee_size, categories)
    city = None
    if files and (len(paths) > 1 or str(paths[0]).lower().endswith(".zip")):
        if pool or choices != Choices() or meta:
            raise ArgumentError("a city's files are joined as they are: pass only reading options")
        city = options.ElectionFiles(files, limit, read_options).election()
    with console.progress("Converting"):
        if city:
            write_checked(election := city, output)
        elif pool is None:
            election, tables = inputs.converted(limit, choices)
            write_checked(election, output)
        else:
            pools = inputs.split(choices, pool, limits)
            election, tables = inputs.city(pools), pools.tables
            write_folder(pools.files, output, paths)
    about_files = writing_notices(election) if pool is None else folder_notices(election)
    for message in (*election.notices, *about_files, *_label_notices(rule)):
        console.notice(message)
    console.show(conversion_lines(election, tables))
    return Exit.YES


def _label_notices(rule: str | None) -> Iterator[str]:
    from pbexact.recounting.declared import cannot_run, nearest_label

    if rule and cannot_run(rule):
        cause, meant = f"pbexact cannot recount by the rule {quote(rule)}", nearest_label(rule)
        yield DID_YOU_MEAN(fault=cause, meant=quote(meant)) if meant else cause
