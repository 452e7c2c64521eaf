"""`pbexact verify`."""

import click

from pbexact.certificate import verifier
from pbexact.certificate.document import read_certificate
from pbexact.cli import console, options
from pbexact.cli.console import Exit
from pbexact.report.verdicts import verification_lines
from pbexact.results import JSON_FORMAT


@click.command(short_help="Confirm a certificate, without a solver.")
@options.election_file
@click.argument("certificate")
@options.as_json
def verify(source: options.ElectionFile, certificate: str, as_json: bool) -> Exit:
    """Confirm every claim in a certificate by counting, with no solver and no search.

    Exits 0 if it is valid, 1 if invalid, and 3 if part of it has no proof. "Valid" means that its
    verdicts are true, whether they say satisfied or violated.

    \b
    Example:
      pbexact check city.pb --certificate proof.json
      pbexact verify city.pb proof.json
    """
    document = read_certificate(certificate)
    election = source.read()
    with console.progress("Verifying"):
        result = verifier.verify(election, document)
    funded = document.get("funded") if result.status != "invalid" else None
    if funded is not None and election.selected not in (None, frozenset(funded)):
        console.notice("the certificate is about another budget than the file's selected column")
    if as_json:
        console.show_json({"format": JSON_FORMAT, "status": result.status, "reason": result.reason})
    else:
        console.show(verification_lines(election, document, result))
    return Exit.of(result.status)
