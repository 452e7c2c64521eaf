"""The text of `compute`."""

from collections.abc import Iterator
from fractions import Fraction

from pbexact.election.election import Election
from pbexact.election.naming import tell_group
from pbexact.report.layout import difference_lines, project_table
from pbexact.rules.outcome import Outcome
from pbexact.words.figures import exact, readable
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
