"""`pbexact separate`."""

from typing import Any

import click

from pbexact.cli import console, options
from pbexact.cli.console import Exit
from pbexact.formats.pabulib.writer import write
from pbexact.runtime.choices import RULES
from pbexact.words.text import columns


@click.command(short_help="Find a smallest counterexample.")
@options.axioms("--satisfies", "satisfies", "An axiom that the budget satisfies. Repeatable.")
@click.option("--rule", type=options.OneOf("rule", RULES), help="The budget is this rule's.")
@click.option("--no-budget", is_flag=True, help="Every budget must violate the axiom.")
@click.option("--violates", metavar="NAME", required=True, help="The axiom that it violates.")
@click.option("--exhaustive", is_flag=True, help="Only exhaustive budgets count.")
@click.option("--unit-costs", is_flag=True, help="Every project costs 1, and the limit is whole.")
@click.option(
    "--max-size", type=int, metavar="N", help="Try all elections with up to N voters and projects."
)
@click.option(
    "--max-cost", type=int, default=4, metavar="N", help="Their costs (default: up to 4)."
)
@click.option("--samples", type=int, metavar="N", help="Then try N random, larger elections.")
@options.seed
@options.time_limit
@options.output("Write the election, with the budget as its selected column.")
@options.as_json
def separate(output: str | None, as_json: bool, **request: Any) -> Exit:
    """Find a smallest election whose budget meets one claim and violates an axiom.

    \b
    Examples:
      pbexact separate --satisfies bpjr-w --violates bpjr-l
      pbexact separate --rule gpseq --violates bpjr-l -o example.pb
      pbexact separate --no-budget --violates strong-bjr-w --exhaustive
    """
    from pbexact.checking.verdicts import check
    from pbexact.lab import separation

    console.reserve([output], [], as_json)
    with console.progress("Looking for an example"):
        result = separation.separate(**request)
    if output and result.election:
        write(result.election, output)
    elif output:
        console.notice(f"there is no example, so {output} was not written")
    lines = [result.summary()]
    if result.election:
        lines += ["", *columns(result.rows())]
        if result.funded is not None:
            lines += ["", check(result.election, result.funded, request["violates"]).summary()]
    if as_json:
        console.show_json(result.to_json())
    else:
        console.show(lines)
    return Exit.of(result.status)
