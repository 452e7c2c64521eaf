"""An election from a table of projects and a table of ballots."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from pbexact.election import Election
from pbexact.formats.amounts import Amounts
from pbexact.formats.files import FilePath, load, name_of
from pbexact.formats.pabulib.reader import Source
from pbexact.formats.projects import NAME_HEADINGS, Projects
from pbexact.formats.reading import Reading, ReadOptions
from pbexact.formats.rows import Columns, Row
from pbexact.formats.tables.ballots import BallotTable
from pbexact.formats.tables.roles import Roles, without_totals
from pbexact.formats.tables.sheets import find_table


def read_tables(
    projects_path: FilePath,
    ballots_path: FilePath,
    limit: Fraction,
    options: ReadOptions,
    layout: str = "auto",
    titles: Mapping[str, str] | None = None,
) -> Election:
    """`titles` names the column of a role whose heading is not one of the usual ones."""
    roles, first = Roles(titles or {}), Reading(name_of(projects_path), options)
    projects = _projects(load(projects_path), roles, first)
    cells = projects.column(projects.cost_at).values()
    costs = projects.costs(Amounts(cells, first))
    second = Reading(name_of(ballots_path), options)
    ballots = BallotTable(projects, roles, second).read(load(ballots_path), layout)
    election = ballots.election(costs, limit, {}, Source(projects))
    return election._with(
        notices=tuple(f"{r.name}: {notice}" for r in (first, second) for notice in r.notices)
    )


def _projects(data: bytes, roles: Roles, reading: Reading) -> Projects:
    def is_header(columns: Columns) -> bool:
        is_named = roles.find(columns, "id") is not None or columns.find(*NAME_HEADINGS) is not None
        return is_named and roles.find(columns, "cost") is not None

    wanted = "columns such as project_id (or name) and cost; name others with --column"
    columns, rows = find_table(data, reading, is_header, wanted)
    id_at, cost_at = roles.find(columns, "id"), roles.find(columns, "cost")
    name_at = columns.find(*NAME_HEADINGS)
    assert cost_at is not None
    rows = without_totals(rows, reading, id_at, name_at)
    if id_at is None:
        assert name_at is not None
        columns, id_at = Columns((columns.line, ["project_id", *columns.titles]), reading), 0
        return Projects(columns, _named_as_ids(rows, name_at), id_at, cost_at + 1, reading)
    projects = Projects(columns, rows, id_at, cost_at, reading)
    for project, (line, _) in projects.rows.items():
        if "," in project:
            raise reading.error(line, "a project id cannot hold a comma; call that column name")
    return projects


def _named_as_ids(rows: Iterator[Row], name_at: int) -> Iterator[Row]:
    for line, cells in rows:
        name = "".join(cells[name_at : name_at + 1])
        yield line, [" ".join(name.replace(",", " ").split()), *cells]
