"""Committee elections, in which every candidate costs 1: PrefLib's .cat and abcvoting's YAML."""

import re
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import suppress
from pathlib import Path
from typing import Any

from pbexact.election.adapters import committee_arguments
from pbexact.election.election import Election, amended
from pbexact.formats.reading import Reading
from pbexact.formats.rows import lines_of, refuse_too_many
from pbexact.runtime.errors import quote
from pbexact.runtime.limits import MAX_IMPLIED_APPROVALS, MAX_PROJECTS
from pbexact.words import notices as say

_NUMBER = r"[0-9]{1,15}"
_CATEGORY = rf"\{{[0-9, ]*\}}|{_NUMBER}"
_PREFERENCE = re.compile(rf"({_NUMBER}) *: *((?:{_CATEGORY})(?: *, *(?:{_CATEGORY}))*)[ ,]*")


def read_preflib(text: bytes, size: int | None, categories: int, reading: Reading) -> Election:
    """A voter approves the alternatives in their first `categories` categories."""
    refuse_too_many(text, text.count(b"#"), reading)
    header: dict[str, str] = {}
    rows: list[tuple[int, str]] = []
    for line, content in enumerate(map(str.strip, lines_of(text)), 1):
        if content.startswith("#"):
            key, _, value = content[1:].partition(":")
            header[" ".join(key.upper().split())] = value.strip()
        elif content:
            rows.append((line, content))
    if (kind := header.get("DATA TYPE", "cat").lower()) != "cat":
        raise reading.error(None, f"PrefLib data of type {quote(kind)}; only cat is approval data")
    declared = {
        k: int(v) for k, v in header.items() if k[:6] == "NUMBER" and re.fullmatch(_NUMBER, v)
    }
    names = {
        int(n[1]): header[n[0]]
        for k in header
        if (n := re.fullmatch(rf"ALTERNATIVE NAME ({_NUMBER})", k))
    }
    if len(names) < (many := declared.get("NUMBER ALTERNATIVES", 0)):
        names = _numbered(many, int(0 not in names), reading) | names
    ballots, counts = [], []
    for line, content in rows:
        if not (preference := _PREFERENCE.fullmatch(content.replace("\t", " "))):
            raise reading.error(line, "expected a count and categories, as in 3: {1, 2}, {4}")
        groups = [re.findall(_NUMBER, group) for group in re.findall(_CATEGORY, preference[2])]
        if len(groups) != declared.get("NUMBER CATEGORIES", len(groups)):
            raise reading.error(line, "not as many categories as the header declares (cut off?)")
        _check_known((int(c) for group in groups for c in group), names, line, reading)
        if count := int(preference[1]):
            ballots.append([int(candidate) for group in groups[:categories] for candidate in group])
            counts.append(count)
    if sum(counts) < (voters := declared.get("NUMBER VOTERS", 0)):
        cause = f"the header declares {voters:,} voters but the file has {sum(counts):,}"
        reading.fault(
            "missing-rows", rows[-1][0] if rows else None, f"{cause}; is it cut off?", say.READ_SO
        )
    first = int("CATEGORY NAME 0" not in header)
    shown = min(categories, declared.get("NUMBER CATEGORIES") or categories, 20)
    taken = [header.get(f"CATEGORY NAME {n}", str(n)) for n in range(first, first + shown)]
    reading.notices.append(f"read as approval: category {', '.join(taken)} (see --categories)")
    reading.notices += _weight_notices(header.get("RELATED FILES", ""), Path(reading.name))
    return _election(names, ballots, counts, size, header.get("TITLE"), reading)


def _weight_notices(related: str, path: Path) -> Iterator[str]:
    """PrefLib keeps voters' weights in a .dat file, which the header names or which lies beside."""
    named = [name for name in re.split(r"[,\s]+", related) if name.lower().endswith(".dat")]
    stem = path.name.lower().removesuffix(".gz").rpartition(".")[0]
    with suppress(OSError):
        beside = (file.name for file in path.parent.iterdir())
        named += sorted(
            name for name in beside if name.lower() in (f"{stem}.dat", f"{stem}.dat.gz")
        )
    for name in named[:1]:
        yield (
            f"the related file {quote(name)} may give the voters weights, which are not read: "
            "each voter counts once"
        )


def read_abcvoting(text: bytes, size: int | None, reading: Reading) -> Election:
    document = _load_yaml(text, reading)
    profile = document.get("profile") if isinstance(document, dict) else None
    if not isinstance(profile, list):
        raise reading.error(None, "no profile, the list of ballots that an .abc.yaml file holds")
    lines = [_line_of(profile, at) for at in range(len(profile))]
    room = MAX_IMPLIED_APPROVALS
    for line, ballot in zip(lines, profile, strict=True):
        # To YAML, {0, 2} is a mapping whose keys have no values.
        is_braced = isinstance(ballot, Mapping) and all(v is None for v in ballot.values())
        if not (is_braced or isinstance(ballot, list | Set)) or not all(map(_is_whole, ballot)):
            raise reading.error(line, "a ballot must be a list of candidate numbers, like [0, 2]")
        if (room := room - len(ballot)) < 0:
            raise reading.error(line, "more approvals than pbexact reads from YAML")
    largest = max((max(ballot, default=0) for ballot in profile), default=0)
    many, weights = document.get("num_cand", largest + 1), document.get("voter_weights")
    if not _is_whole(many):
        raise reading.error(_line_of(document, "num_cand"), "num_cand is not a count")
    names = _numbered(many, 0, reading)
    for line, ballot in zip(lines, profile, strict=True):
        _check_known(ballot, names, line, reading)
    if weights is None:
        weights = [1] * len(profile)
    if not isinstance(weights, list) or len(weights) != len(profile):
        cause = "voter_weights must list one weight for each ballot"
        raise reading.error(_line_of(document, "voter_weights"), cause)
    seats = document.get("committeesize") if size is None else size
    return _election(names, profile, weights, seats, document.get("description"), reading)


def _load_yaml(text: bytes, reading: Reading) -> Any:
    from ruamel.yaml import YAML

    if re.search(rb"(?:[\[{]\s*){50}", text):  # The loader would take seconds to give up.
        raise reading.error(None, "not valid YAML for a profile: nested too deep")
    try:
        return YAML(typ="rt").load(text.decode())  # This loader builds data only, and keeps lines.
    except Exception as error:  # Beside YAMLError, odd scalars and deep nesting raise their own.
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or type(error).__name__
        raise reading.error(mark and mark.line + 1, f"not valid YAML: {cause[:200]}") from None


def _line_of(holder: Any, key: int | str) -> int | None:
    place = (holder.lc.data or {}).get(key) if hasattr(holder, "lc") else None
    return place[0] + 1 if place else None


def _is_whole(value: object) -> bool:
    return isinstance(value, int) and not isinstance(value, bool) and 0 <= value < 10**15


def _numbered(many: int, first: int, reading: Reading) -> dict[int, str]:
    if many > MAX_PROJECTS:
        raise reading.error(None, f"more than {MAX_PROJECTS:,} candidates, pbexact's limit")
    return {candidate: str(candidate) for candidate in range(first, first + many)}


def _check_known(
    ballot: Iterable[int], names: Mapping[int, str], line: int | None, reading: Reading
) -> None:
    for candidate in ballot:
        if candidate not in names:
            raise reading.error(line, f"the ballot names the unknown candidate {candidate}")


def _election(
    names: Mapping[int, str],
    ballots: list[Any],
    weights: Iterable[object],
    size: object,
    title: object,
    reading: Reading,
) -> Election:
    if size is None:
        raise reading.error(None, "the file gives no committee size; pass --committee-size")
    with reading.at(None):
        arguments, notices = committee_arguments(names, ballots, weights, size)
        meta = {"description": title.strip()} if isinstance(title, str) and title.strip() else {}
        return amended(Election(**arguments, meta=meta), notices=(*reading.notices, *notices))
