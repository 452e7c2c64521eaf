"""`pbexact example`."""

import shlex
from pathlib import Path

import click

from pbexact.cli import console, options
from pbexact.cli.console import Exit
from pbexact.formats.example import TOWN
from pbexact.formats.files import STANDARD_STREAM, load, writing
from pbexact.runtime.errors import FileError
from pbexact.words.text import harmless


@click.command(short_help="Write an invented town, to try the other commands on.")
@options.output("The file to write.", required=True)
def example(output: str) -> Exit:
    """Write the invented town of the manual: 400 voters, 10 projects and an unfair result.

    \b
    Example:
      pbexact example -o town.pb
      pbexact check town.pb
    """
    console.reserve([output], [TOWN])
    if output != STANDARD_STREAM and Path(output).exists() and load(output) != TOWN.read_bytes():
        raise FileError.at(output, None, "exists, and may be a real election; name another file")
    with writing(output) as file:
        file.write(TOWN.read_text(encoding="utf-8"))
    if output != STANDARD_STREAM:
        console.show(
            [f"Wrote an invented town. Try: pbexact check {harmless(shlex.quote(output))}"]
        )
    return Exit.YES
