"""The text of `compute`."""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction

from pbexact.election.election import Election, in_order
from pbexact.election.naming import money, tell_group
from pbexact.report.layout import project_table
from pbexact.rules.outcome import Outcome
from pbexact.words.figures import exact, readable
from pbexact.words.phrases import counted
from pbexact.words.text import columns


def outcome_lines(election: Election, outcome: Outcome) -> Iterator[str]:
    yield from (outcome.summary(), "")
    chosen = list(dict.fromkeys(project for step in outcome.rounds for project in step.projects))
    if outcome.rule == "gpseq" and chosen:
        yield "In the order chosen. First comes the largest load on a voter once it is funded:"
        loads = columns([[_load(step.load or Fraction())] for step in outcome.rounds], {0})
        yield from map("".join, zip(loads, project_table(election, chosen), strict=True))
    elif chosen:
        yield "In the order chosen:"
        yield from project_table(election, chosen)
    if filled := outcome.funded[len(chosen) :]:
        yield "Filled up with:"
        yield from project_table(election, filled)
    if outcome.rule == "bpjr" and chosen:
        yield from ("", "Each round pays for a bundle from the share of voters not yet served:")
        for number, step in enumerate(outcome.rounds, 1):
            yield f"  {number}. {tell_group(election, step.size or 0, step.projects)}"
    if election.selected is not None:
        yield from difference_lines(
            election, outcome.funded, election.selected, "the official result"
        )


def _load(load: Fraction) -> str:
    """The exact load, after a rounded one where it is a fraction that is hard to read."""
    rounded = readable(load)
    return f"{rounded} ({exact(load)})" if rounded.startswith("about") else rounded


def difference_lines(
    election: Election, funded: Sequence[str], other: Collection[str], other_name: str
) -> Iterator[str]:
    added = [project for project in funded if project not in other]
    dropped = in_order(election, set(other).difference(funded))
    yield ""
    yield f"Compared with {other_name}:" if added or dropped else f"This is {other_name}."
    for verb, projects in (("Add", added), ("Drop", dropped)):
        if projects:
            cost = money(election, election.cost(projects))
            yield f"{verb} {counted(len(projects), 'project')} ({cost}):"
            yield from project_table(election, projects)
