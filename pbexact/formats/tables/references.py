"""How a table of ballots refers to projects: by id or by name, alone or in a list."""

import re
import unicodedata
from collections import Counter

from pbexact.formats.projects import Projects

_SEPARATOR = re.compile(r"([,;|\n])")
_TITLE_FORMS = [
    re.compile(form, re.IGNORECASE | re.DOTALL)
    for form in (r".*?\[(.*)\]", r".*?(?: - |: |/)(.*)", r"project[ _#]*(.*)")
]


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


class References:
    def __init__(self, projects: Projects) -> None:
        self._ids = projects.position
        names = projects.names()
        labels = {(_plain(project), project) for project in self._ids}
        if "0" not in self._ids:  # Data frames write 3 as 3.0. With a project 0, it could be 3,0.
            numbers = {
                p.removesuffix(".0"): p for p in self._ids if p.removesuffix(".0").isdecimal()
            }
            labels |= {(n + tail, project) for n, project in numbers.items() for tail in ("", ".0")}
        for project, name in names.items():
            numbered = [f"{project}{joint}{name}" for joint in (" ", ": ", ". ", " - ")]
            labels |= {(_plain(label), project) for label in (name, *numbered)}
        # A name that two projects share refers to neither.
        times = Counter(label for label, _ in labels)
        self._by_label = {label: project for label, project in labels if times[label] == 1}
        self._most_pieces = max((len(_SEPARATOR.split(name)) for name in names.values()), default=1)

    def _find(self, text: str) -> str | None:
        return text if text in self._ids else self._by_label.get(_plain(text))

    def in_title(self, title: str) -> str | None:
        """The project that a column is for. Form tools put the question before its name."""
        inner = (found[1] for form in _TITLE_FORMS if (found := form.fullmatch(title[:2000])))
        return next(filter(None, map(self._find, (title, *inner))), None)

    def is_label(self, cell: str, project: str) -> bool:
        """Some form tools mark a ticked box with its own name."""
        return not cell.isdecimal() and self._find(cell) == project

    def in_list(self, cell: str) -> list[str]:
        """The ids in a list. What names no project is left as it is, for the error."""
        if self._find(cell) is None and cell[:1] + cell[-1:] in ("[]", "{}"):
            cell = re.sub("['\"]", "", cell[1:-1])
        pieces, ids, start = _SEPARATOR.split(cell), [], 0
        while start < len(pieces):
            # A name may hold separators itself, so the longest run that names a project wins.
            for end in range(min(len(pieces), start + self._most_pieces), start, -2):
                if project := self._find("".join(pieces[start:end]).strip()):
                    ids.append(project)
                    break
            else:
                end, words = start + 1, pieces[start].split()
                ids += (
                    words if all(word in self._ids for word in words) else [pieces[start].strip()]
                )
            start = end + 1
        return ids
