"""`pbexact recount`."""

import click

from pbexact.cli import console, options
from pbexact.cli.console import Exit
from pbexact.cli.rule_options import TIES_HELP
from pbexact.election.pools import pools_of
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import ArgumentError


@click.command(short_help="Recount a result by the rule that its file declares.")
@options.election_files
@options.stated_rules("in place of the file's")
@click.option("--ties", metavar="RULE,...", help=f"{TIES_HELP} By default any order will do.")
@click.option("--tally", is_flag=True, help="Show each project's score and what became of it.")
@options.time_limit
@options.as_json
def recount(
    source: options.ElectionFiles,
    rule: str | None,
    threshold: str | None,
    ties: str | None,
    tally: bool,
    time_limit: float | None,
    as_json: bool,
) -> Exit:
    """Count the ballots again by the city's own rule, and compare with the official result.

    Points, ranks and the city's threshold all count. Exits 0 if the result matches, 1 if it
    differs, and 3 if the file says too little to tell.

    \b
    Examples:
      pbexact recount city.pb --tally
      pbexact recount city.pb --rule greedy-no-skip --threshold 50 --ties cheapest,most-votes
      pbexact recount city.pb --exclude 17,42
    """
    from pbexact.recounting import counting
    from pbexact.recounting.cities import NO_OTHER_LIMIT
    from pbexact.report.recounts import recount_lines

    effort = Effort.starting_now(time_limit)
    election = (premises := source.read()).election
    if source.limit is not None and pools_of(election):
        raise ArgumentError(NO_OTHER_LIMIT)
    with console.progress("Recounting"):
        result = counting.recount_of(election, effort, rule, threshold, ties)
    if as_json:
        console.show_json(result.to_json() | premises.to_json())
    else:
        console.show(recount_lines(premises, result, tally))
    return Exit.of(result.status)
