"""Which project each column of a matrix is for."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations

from pbexact.election.vocabulary import folded
from pbexact.formats.tables.header import Header, is_usual
from pbexact.formats.tables.references import References, parts_of

Titles = Mapping[int, str]
_NUMBERED = re.compile(r"(.*?\S)[\s._#-]*[(\[]?(\d{1,3})[)\]]?", re.DOTALL)
_WORD = re.compile(r"[^\W\d_]+|\d+")
_MOST_WORDS = 30


def project_columns(header: Header, references: References, among_words: bool) -> dict[int, str]:
    """From the row of the header that names most projects."""
    given = {
        at for role in ("voter", "count") if header.is_given(role) for at in header.candidates(role)
    }
    found = []
    for _, cells in header.rows:
        titles = {at: t for at, t in enumerate(cells) if t and at not in given and not _is_role(t)}
        named = {at: project for at, t in titles.items() if (project := references.in_title(t))}
        others = {at: title for at, title in titles.items() if at not in named}
        found.append(dict(sorted((named | _twins(others, references)).items())))
        if among_words:
            found.append(_family(titles, references))
    return max(found, key=len)


def _is_role(title: str) -> bool:
    return "[" not in title and is_usual(title, "voter")


def _twins(titles: Titles, references: References) -> dict[int, str]:
    """Projects of one name, whose columns a program has told apart by a number."""
    columns: dict[tuple[str, ...], dict[int, str]] = defaultdict(dict)
    for at, title in titles.items():
        for name, number in _with_numbers(title):
            if (twins := tuple(references.called(name)))[1:]:
                columns[twins][at] = number
                break
    found: dict[int, str] = {}
    for twins, numbers in columns.items():
        if sorted(numbers.values()) == sorted(twins):
            found |= numbers
        elif len({int(n or -1) for n in numbers.values()}) == len(numbers) == len(twins):
            found |= zip(sorted(numbers, key=lambda at: int(numbers[at] or -1)), twins, strict=True)
    return found


def _with_numbers(title: str) -> Iterator[tuple[str, str]]:
    for part in parts_of(title):
        yield part, ""
        if numbered := _NUMBERED.fullmatch(part[:2000]):
            yield from ((name, numbered[2]) for name in parts_of(numbered[1]))


def _family(titles: Titles, references: References) -> dict[int, str]:
    """The most columns whose titles have the same words before, or after, a project."""
    families: dict[tuple[str, bool], dict[int, str]] = defaultdict(dict)
    for at, title in titles.items():
        found = list(_WORD.finditer(title[:2000]))[:_MOST_WORDS]
        spans = [
            (a.start(), b.end())
            for a, b in (*zip(found, found, strict=True), *combinations(found, 2))
        ]
        spans.sort(key=lambda span: span[1] - span[0])  # The longest comes last, and wins.
        hits = [
            (a, b, named[0]) for a, b in spans if len(named := references.called(title[a:b])) == 1
        ]
        # A number that merely counts the columns must not overrule a name beside it.
        by_name = {
            p
            for a, b, p in hits
            if references.names_of(p)[1:] and b - a > 3 and not title[a:b].isdecimal()
        }
        for start, end, project in hits:
            before, after = title[:start], title[end:]
            is_phrase = re.search(r"[^\W\d_]", before + after) or project in by_name
            if is_phrase and (project in by_name or not by_name):
                families[folded(before), True][at] = families[folded(after), False][at] = project
    distinct = (f for f in families.values() if len(set(f.values())) == len(f))
    best = max(distinct, key=len, default={})
    return best if len(best) > max(1, len(references.wanted) // 2) else {}
