"""`pbexact verify`."""

import click

from pbexact.cli import console, options
from pbexact.cli.console import Exit
from pbexact.formats.certificates import read_certificate
from pbexact.formats.files import name_of
from pbexact.report.verifications import shortfalls, verification_lines
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import FileError
from pbexact.verifying import verifier
from pbexact.verifying.result import is_proved_today
from pbexact.words.figures import exact


@click.command(short_help="Confirm a certificate, without a solver.")
@options.election_files
@click.argument("certificate")
@click.option("--official", is_flag=True, help="Exit 1 unless it is for the file's result.")
@options.axioms(
    "--axiom", "axioms", "Exit 1 unless it proves this or a stronger axiom. Repeatable."
)
@options.time_limit
@options.as_json
def verify(
    source: options.ElectionFiles,
    certificate: str,
    official: bool,
    axioms: list[str] | None,
    time_limit: float | None,
    as_json: bool,
) -> Exit:
    """Confirm a certificate by counting, with no solver and no search.

    Exits 0 if it is valid, 1 if invalid, and 3 if a verdict has no proof or time ran out. "Valid"
    means that its verdicts are true, whichever budget they are about and whichever way they go.
    To confirm that a city's result is proportional, pass --official and --axiom. Whether a budget
    is proved optimal is said apart, and does not change the exit code.

    \b
    Example:
      pbexact check city.pb --certificate proof.json
      pbexact verify city.pb proof.json --official --axiom bpjr-l
    """
    effort = Effort.starting_now(time_limit)
    try:
        document, premises = read_certificate(certificate), source.read()
        with console.progress("Verifying"):
            result = verifier.verify(premises.election, document, time_limit=effort.seconds_left)
    except MemoryError:  # Elsewhere that is exit 3, which here would pass for "unproven".
        cause = "there is not enough memory to check it, so nothing was confirmed"
        raise FileError.at(name_of(certificate), None, cause) from None
    unmet = list(shortfalls(result, official, axioms or ()))
    met = [name for name in axioms or () if is_proved_today(result, name)]
    implied = {name: result.implied_by[name] for name in met if name in result.implied_by}
    if as_json:
        if result.funded is not None and result.official is False:
            console.notice("the certificate is about another budget than the file's result")
        asked = {"unmet": unmet} | ({"implied_by": implied} if implied else {})
        limit = exact(premises.election.limit)
        console.show_json(result.to_json() | {"limit": limit} | asked | premises.to_json())
    else:
        console.show(verification_lines(premises, result, unmet, implied))
    return Exit.NO if unmet else Exit.of(result.status)
