"""The elections of an audit, each under its name in the table."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from pbexact.election.election import Election
from pbexact.election.naming import election_title
from pbexact.formats.files import FilePath, name_of
from pbexact.runtime.errors import ArgumentError
from pbexact.words.text import harmless

Input = FilePath | Election
_BYTES_PER_BALLOT = 40


def elections_in(inputs: Input | Iterable[Input]) -> dict[str, Path | Election]:
    """Each file once. An `Election` goes by its title, or else by its place in the list."""
    given = [inputs] if isinstance(inputs, str | os.PathLike | Election) else inputs
    if not isinstance(given, Iterable) or not (given := list(given)):
        raise ArgumentError("name at least one file or folder")
    paths = files_in(path for path in given if not isinstance(path, Election))
    named: dict[str, Path | Election] = {harmless(str(path)): path for path in paths}
    for place, election in enumerate(given, 1):
        if isinstance(election, Election):
            name = election_title(election) or f"election {place:0{len(str(len(given)))}}"
            while name in named:
                name += f" ({place})"
            named[name] = election
    return named


def files_in(paths: Iterable[FilePath]) -> list[Path]:
    files: dict[str, Path] = {}
    for path in (match for given in paths for match in _matches(name_of(given))):
        found = [path]
        if path.is_dir():
            elections = (
                p for p in path.rglob("[!.]*") if p.name.lower().endswith((".pb", ".pb.gz"))
            )
            if not (found := sorted(p for p in elections if not p.is_dir())):
                raise ArgumentError(f"{path}: no .pb or .pb.gz files in this folder")
        for file in found:
            files.setdefault(os.path.realpath(file), file)
    return list(files.values())


def size_of(election: Path | Election) -> int:
    """In bytes, roughly."""
    if isinstance(election, Election):
        return _BYTES_PER_BALLOT * len(election.voters)
    try:
        return election.stat().st_size
    except OSError:
        return 0


def _matches(name: str) -> list[Path]:
    """Windows shells leave wildcards to the program. A file that has the very name comes first."""
    if os.path.lexists(name) or not set("*?") & set(name):
        return [Path(name)]
    root = Path(Path(name).anchor)
    pattern = str(Path(name).relative_to(root)).replace("[", "[[]")
    return sorted(root.glob(re.sub(r"\*+", "*", pattern))) or [Path(name)]
