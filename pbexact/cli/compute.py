"""`pbexact compute`."""

import click

from pbexact.cli import console, options
from pbexact.cli.console import Exit
from pbexact.formats.files import check_outputs
from pbexact.formats.pabulib.writer import write
from pbexact.model.choices import METHODS, RULES, TIES
from pbexact.model.effort import Effort


@click.command(short_help="Compute a budget by a rule.")
@options.election_file
@click.option("--rule", type=options.OneOf("rule", RULES), required=True)
@click.option(
    "--method",
    type=options.OneOf("method", METHODS),
    default="flow",
    help="How gpseq finds loads. The result is the same; flow is the default.",
)
@click.option(
    "--ties",
    type=options.OneOf("tie rule", TIES),
    default="first",
    help="Which project wins a tie (default: the first listed).",
)
@click.option("--fill", is_flag=True, help="Spend what is left by the greedy rule.")
@click.option("--add-one", is_flag=True, help="Complete equal-shares by raising voters' shares.")
@options.engine
@options.time_limit
@options.workers
@options.output("Write the election with this budget as its selected column.")
@options.as_json
def compute(
    source: options.ElectionFile,
    rule: str,
    method: str,
    ties: str,
    fill: bool,
    add_one: bool,
    engine: str,
    time_limit: float | None,
    workers: int | None,
    output: str | None,
    as_json: bool,
) -> Exit:
    """Compute the budget that a rule chooses.

    bpjr guarantees BPJR-L, equal-shares EJR+, gpseq Local-BPJR-L, and bjr BJR-L. greedy, which
    most cities use, guarantees none.

    \b
    Examples:
      pbexact compute city.pb --rule bpjr -o fair.pb
      pbexact compute city.pb --rule equal-shares --add-one --fill
    """
    from pbexact.report.budgets import outcome_lines
    from pbexact.rules import computing
    from pbexact.rules.labels import pabulib_label

    effort = Effort.starting_now(time_limit, workers)
    check_outputs([output], [source.path])
    election = source.read()
    with console.progress("Computing"):
        outcome = computing.compute(
            election,
            rule,
            method=method,
            ties=ties,
            fill=fill,
            add_one=add_one,
            engine=engine,
            **effort.keywords(),
        )
        if output:
            flags = (
                " --add-one" * add_one + " --fill" * fill + f" --ties {ties}" * (ties != "first")
            )
            label = pabulib_label(election, outcome, add_one, effort)
            told = label or f"pbexact compute --rule {rule}{flags}"
            write(election.with_selected(outcome.funded, told), output)
    if as_json:
        console.show_json(outcome.to_json())
    else:
        console.show(outcome_lines(election, outcome))
    return Exit.YES
