"""The elections of an audit, each under its name in the table."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import cast

from pbexact.election.election import Election
from pbexact.election.marks import is_missing
from pbexact.election.merging import CITY_KEYS
from pbexact.election.naming import election_title
from pbexact.formats.decoding import as_utf8
from pbexact.formats.files import FilePath, load, name_of
from pbexact.formats.pabulib.sections import Sections
from pbexact.formats.pool_files import PoolFile, elections_under, matching, pool_files
from pbexact.formats.reading import Reading, ReadOptions
from pbexact.formats.rows import heading
from pbexact.runtime.errors import ArgumentError, InputError
from pbexact.words.text import harmless

Input = FilePath | Election
Audited = Path | tuple[Path, ...] | Election  # A file, a city's files, or an object.
Content = bytes | tuple[PoolFile, ...] | Election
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


def cities_in(inputs: Mapping[str, Path | Election], options: ReadOptions) -> dict[str, Audited]:
    """The files of each city and year together. One that does not say which it is stays alone."""
    found: dict[str, Audited] = {}
    cities: dict[tuple[str, ...], tuple[str, list[Path]]] = {}
    for name, given in inputs.items():
        place = _place(given, options) if isinstance(given, Path) else []
        if isinstance(given, Path) and any(place[1:2]):
            title = harmless(", ".join(filter(None, place)))
            cities.setdefault(tuple(map(str.casefold, place)), (title, []))[1].append(given)
        else:
            found[name] = given
    for title, paths in cities.values():
        while title in found:
            title += " (city)"
        found[title] = tuple(paths)
    return found


def _place(path: Path, options: ReadOptions) -> list[str]:
    """From META alone, so that a pool with a fault further down spoils its city's row."""
    reading = Reading(str(path), options)
    try:
        rows = Sections(as_utf8(load(path), reading), reading, unquoted=True).rows("meta")
        meta = {heading(cells[0]): cells[1].strip() for _, cells in rows if cells[1:]}
    except InputError:
        return []
    return ["" if is_missing(meta.get(key, "")) else meta[key] for key in CITY_KEYS]


def files_in(paths: Iterable[FilePath]) -> list[Path]:
    files: dict[str, Path] = {}
    for path in (match for given in paths for match in matching(name_of(given))):
        found = elections_under(path) if path.is_dir() else [path]
        for file in found:
            files.setdefault(os.path.realpath(file), file)
    return list(files.values())


def content_of(audited: Audited) -> Content:
    if isinstance(audited, Path):
        return load(audited)
    return tuple(pool_files(audited)) if isinstance(audited, tuple) else audited


def size_of(election: Audited | Content | PoolFile) -> int:
    """In bytes, roughly."""
    if isinstance(election, Election):
        return _BYTES_PER_BALLOT * len(election.voters)
    if isinstance(election, bytes | PoolFile):
        return len(election if isinstance(election, bytes) else election.data)
    if isinstance(election, tuple):
        return sum(size_of(part) for part in cast(Iterable[Path | PoolFile], election))
    try:
        return election.stat().st_size
    except OSError:
        return 0
