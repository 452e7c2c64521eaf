"""An election from a table of projects and a table of ballots."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from pbexact.formats.files import FilePath, load, name_of
from pbexact.formats.pabulib.source import Source
from pbexact.formats.reading import Reading, ReadOptions
from pbexact.formats.tables.ballots import BallotTable
from pbexact.formats.tables.choices import Choices
from pbexact.formats.tables.project_table import read_projects
from pbexact.model.election import Election, amended
from pbexact.model.errors import ArgumentError
from pbexact.model.narrowing import narrowed


class Conversion(NamedTuple):
    election: Election
    layout: str
    project_columns: dict[str, list[str]]  # The titles in each role.
    ballot_columns: dict[str, list[str]]


def read_tables(
    projects_path: FilePath,
    ballots_path: FilePath,
    limit: Fraction,
    options: ReadOptions,
    choices: Choices,
) -> Conversion:
    first, second = (Reading(name_of(path), options) for path in (projects_path, ballots_path))
    scope = options.scope
    if scope.changes_ballots and choices.yes:
        raise ArgumentError("pass --yes, or else --top or --min-points")
    choices = replace(choices, scope=scope)
    table = read_projects(load(projects_path), choices, first)
    if not table.costs:
        raise first.error(None, "the election has no projects")
    table.refuse_other_unit(limit)
    votes = BallotTable(load(ballots_path), table, choices, second)
    election = votes.ballots.election(table.costs, limit, {}, Source(table.projects))
    notices = [f"{r.name}: {notice}" for r in (first, second) for notice in r.notices]
    notices += [f"{first.name}: {notice}" for notice in table.projects.selected()[1]]
    title = votes.layout.header.title
    return Conversion(
        narrowed(
            amended(election, notices=tuple(notices)), replace(scope, top=None, min_points=None)
        ),
        votes.layout.name,
        {role: [table.header.title(at)] for role, at in table.roles.items()},
        {role: list(map(title, columns)) for role, columns in votes.roles.items() if columns},
    )
