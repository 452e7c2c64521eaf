"""`pbexact verify`."""

import click

from pbexact.certificate import verifier
from pbexact.certificate.document import read_certificate
from pbexact.cli import console, options
from pbexact.cli.console import Exit
from pbexact.formats.files import name_of
from pbexact.model.errors import FileError
from pbexact.model.money import exact
from pbexact.report.verifications import shortfalls, verification_lines


@click.command(short_help="Confirm a certificate, without a solver.")
@options.election_file
@click.argument("certificate")
@click.option("--official", is_flag=True, help="Exit 1 unless it is for the file's result.")
@options.axioms("--axiom", "axioms", "Exit 1 unless it proves this axiom satisfied. Repeatable.")
@options.as_json
def verify(
    source: options.ElectionFile,
    certificate: str,
    official: bool,
    axioms: list[str] | None,
    as_json: bool,
) -> Exit:
    """Confirm a certificate by counting, with no solver and no search.

    Exits 0 if it is valid, 1 if invalid, and 3 if a verdict has no proof. "Valid" means that its
    verdicts are true, whichever budget they are about and whether they say satisfied or violated.
    To confirm that a city's result is proportional, pass --official and --axiom. Whether a budget
    is proved optimal is said apart, and does not change the exit code.

    \b
    Example:
      pbexact check city.pb --certificate proof.json
      pbexact verify city.pb proof.json --official --axiom bpjr-l
    """
    try:
        document = read_certificate(certificate)
        election, own_limit = source.read_with_own_limit()
        with console.progress("Verifying"):
            result = verifier.verify(election, document)
    except MemoryError:  # Elsewhere that is exit 3, which here would pass for "unproven".
        cause = "there is not enough memory to check it, so nothing was confirmed"
        raise FileError.at(name_of(certificate), None, cause) from None
    if result.funded is not None and result.official is False:
        console.notice("the certificate is about another budget than the file's selected column")
    unmet = list(shortfalls(result, official, axioms or ()))
    if as_json:
        console.show_json(result.to_json() | {"limit": exact(election.limit), "unmet": unmet})
    else:
        console.show(verification_lines(election, own_limit, result, unmet))
    return Exit.NO if unmet else Exit.of(result.status)
