"""`pbexact check`."""

from pathlib import Path
from typing import Any

import click

from pbexact.cli import console, options
from pbexact.cli.console import Exit
from pbexact.formats.files import STANDARD_INPUT, check_outputs, name_of, writing
from pbexact.formats.reading import DECIMAL_MARKS
from pbexact.model.axioms import axioms_named
from pbexact.model.choices import RULES
from pbexact.model.effort import Effort
from pbexact.model.election import Election, in_order
from pbexact.model.errors import ArgumentError, FileError, OutOfTimeError
from pbexact.model.results import JSON_FORMAT, Status, Verdicts, check_json
from pbexact.report.verdicts import check_lines


@click.command(short_help="Check a budget against the axioms.")
@options.election_file
@options.ids("--funded", "Check this budget, not the file's.")
@click.option("--rule", type=options.OneOf("rule", RULES), help="Check this rule's budget.")
@options.axioms("--axiom", "axioms", "Check only this axiom, and exit 1 if it fails. Repeatable.")
@options.every_axiom
@options.engine
@options.time_limit
@options.workers
@options.certificate
@click.option("--html", metavar="FILE", help="Write a report for readers who know no theory.")
@options.as_json
def check(
    source: options.ElectionFile,
    funded: list[str] | None,
    rule: str | None,
    axioms: list[str] | None,
    every: bool,
    engine: str,
    time_limit: float | None,
    workers: int | None,
    certificate: str | None,
    html: str | None,
    as_json: bool,
) -> Exit:
    """Check whether a budget short-changes any like-minded group.

    ELECTION is a Pabulib .pb file, or - for standard input. The budget is its `selected` column
    unless you give another. The main axiom is bpjr-l.

    \b
    By default: bjr, strong-bjr, local-bpjr, bpjr, strong-bpjr, each -l and -w.
    With --all: jr, pjr-1, pjr-x, pjr-count, ejr, ejr-1, ejr-x, ejr-count, ejr+,
      fjr, fjr-count, core, core-count, pareto, pareto-count.

    \b
    Examples:
      pbexact check city.pb
      pbexact check city.pb --all
      pbexact check city.pb --funded 4,7,12 --axiom bpjr-l
      pbexact check city.pb --rule equal-shares --json
      pbexact check city.pb --html report.html --certificate proof.json
    """
    from pbexact.checking.proving import certificate_of
    from pbexact.checking.verdicts import checked_budget, decide

    effort = Effort.starting_now(time_limit, workers)
    wanted = axioms_named(options.chosen_axioms(axioms, every))
    if rule and funded is not None:
        raise ArgumentError("pass --funded or --rule, not both")
    check_outputs([certificate, html], [source.path])
    election = source.read()
    with console.progress("Checking"):
        try:
            budget, origin = _budget(election, source.path, funded, rule, engine, effort)
        except OutOfTimeError:
            if as_json:
                unknown = {axiom.name: {"status": Status.UNKNOWN} for axiom in wanted}
                blank = dict.fromkeys(("funded", "cost", "feasible", "exhaustive"))
                console.show_json({"format": JSON_FORMAT, **blank, "axioms": unknown})
            raise OutOfTimeError(f"the time limit came before {rule} chose a budget") from None
        verdicts = decide(checked_budget(election, budget), wanted, engine, effort)
        if certificate:
            save_certificate(certificate_of(election, budget, verdicts, effort), certificate)
        if html:
            from pbexact.report.page import page

            commands = _confirming(source, rule, funded)
            text = page(election, budget, origin, verdicts, commands, effort)
            with writing(html) as file:
                file.write(text)
    if as_json:
        console.show_json(check_json(election, budget, verdicts))
    else:
        console.show(check_lines(election, budget, origin, verdicts))
    return _exit_code(verdicts, demanded=axioms is not None)


def _budget(
    election: Election,
    path: str,
    funded: list[str] | None,
    rule: str | None,
    engine: str,
    effort: Effort,
) -> tuple[tuple[str, ...], str]:
    """The projects to check, and where they came from."""
    if rule:
        from pbexact.rules.computing import compute

        outcome = compute(election, rule, engine=engine, **effort.keywords())
        return outcome.funded, f"the result of the {rule} rule"
    if funded is not None:
        return in_order(election, funded, "--funded"), "the given budget"
    if election.selected is None:
        cause = (
            "no selected column, so no budget to check; pass --funded ID,ID,... or --rule greedy"
        )
        raise FileError.at(name_of(path), None, cause)
    return in_order(election, election.selected), "the official result"


def _confirming(
    source: options.ElectionFile, rule: str | None, funded: list[str] | None
) -> list[list[str]]:
    """The commands that repeat this check, without the folder that the file happens to be in."""
    election = ["election.pb" if source.path == STANDARD_INPUT else Path(source.path).name]
    mark = {sign: name for name, sign in DECIMAL_MARKS.items()}.get(source.options.decimal or "")
    settings = [
        ("--limit", source.limit),
        ("--encoding", source.options.encoding),
        ("--decimal", mark),
    ]
    settings += [("--allow", fault) for fault in sorted(source.options.allow)]
    election += [word for flag, value in settings if value for word in (flag, value)]
    given = ["--rule", rule] if rule else [] if funded is None else ["--funded", ",".join(funded)]
    return [
        ["pbexact", "check", *election, *given, "--certificate", "proof.json"],
        ["pbexact", "verify", *election, "proof.json"],
    ]


def save_certificate(document: dict[str, Any], path: str) -> None:
    console.save_json(document, path)
    claims = [*document["axioms"].values(), document.get("conflict", {})]
    if any(claim.get("proof") == {"by": "solver"} for claim in claims):
        console.notice("no short proof was found in time: pbexact verify will answer 'unproven'")


def _exit_code(verdicts: Verdicts, demanded: bool) -> Exit:
    statuses = {verdict.status for verdict in verdicts.values()}
    if demanded and Status.VIOLATED in statuses:
        return Exit.NO
    return Exit.UNDECIDED if Status.UNKNOWN in statuses else Exit.YES
