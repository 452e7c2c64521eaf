"""How a table of ballots refers to projects: by id or by name, alone or in a list."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from fractions import Fraction

from pbexact.formats.amounts import readings_of
from pbexact.formats.tables.prices import priced
from pbexact.model.marks import is_no_opinion

_SEPARATOR = re.compile(r"([,;|\n])")
_TITLE_FORMS = [
    re.compile(form, re.IGNORECASE | re.DOTALL)
    for form in (
        r".*?\[(.*)\]",
        r".*?(?: - |: |/)(.*)",
        r".*(?: - |: )(.*)",
        r"project[ _#]*(.*)",
    )
]
_PIECES_IN_A_PRICE = 8


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


class References:
    def __init__(self, costs: Mapping[str, Fraction], names: Iterable[tuple[str, str]]) -> None:
        self.costs = costs
        self.other_prices: dict[str, str] = {}  # Where a price beside a name is not its cost.
        self._by_label: dict[str, set[str]] = defaultdict(set)
        self._lists: dict[str, list[str]] = {}
        labels = [(project, project) for project in costs]
        if "0" not in costs:  # Data frames write 3 as 3.0. With a project 0, it could be 3,0.
            numbers = {p.removesuffix(".0"): p for p in costs if p.removesuffix(".0").isdecimal()}
            labels += [(p, n + tail) for n, p in numbers.items() for tail in ("", ".0")]
        self._names: dict[str, list[str]] = defaultdict(list)
        for project, name in names:
            self._names[project].append(name)
            labels += [(project, f"{project}{joint}{name}") for joint in (" ", ": ", ". ", " - ")]
            labels += [(project, name), (project, f"#{project} {name}")]
            if (found := priced(name)) and costs[project] in readings_of(found.price):
                labels.append((project, found.words))
        for project, label in labels:
            self._by_label[_plain(label)].add(project)
        self._most_pieces = max((len(_SEPARATOR.split(label)) for _, label in labels), default=1)

    def _find(self, text: str) -> str | None:
        if text in self.costs:
            return text
        named = self._by_label.get(_plain(text), set())
        if not named and (found := priced(text)):
            alike = self._by_label.get(_plain(found.words), set())
            named = {p for p in alike if self.costs[p] in readings_of(found.price)}
            if not named and len(alike) == 1 and found.has_currency:
                named, self.other_prices[min(alike)] = alike, found.price
        # A name that two projects share refers to neither.
        return min(named) if len(named) == 1 else None

    def in_title(self, title: str) -> str | None:
        """The project that a column is for. Form tools put the question before its name."""
        inner = (found[1] for form in _TITLE_FORMS if (found := form.fullmatch(title[:2000])))
        return self._find(title) or next(filter(None, map(self._find, inner)), None)

    def is_label(self, cell: str, project: str) -> bool:
        """Some form tools mark a ticked box with its own name."""
        return not cell.isdecimal() and self._find(cell) == project

    def names_projects(self, cell: str) -> bool:
        """Whether the cell names one or more projects, and nothing else."""
        ids = self.in_list(cell)
        return bool(ids) and all(project in self.costs for project in ids)

    def is_also_a_list(self, project: str) -> bool:
        """Whether one of the project's names could be read as a list of other projects."""
        pieces = (_SEPARATOR.split(name)[::2] for name in self._names[project])
        return any(
            parts[1:] and all(self._find(part.strip()) for part in parts) for parts in pieces
        )

    def in_list(self, cell: str) -> list[str]:
        """The ids in a list. What names no project is left as it is, for the error."""
        if cell not in self._lists:
            is_empty = is_no_opinion(cell) and self._find(cell) is None
            self._lists[cell] = [] if is_empty else self._split(cell)
        return self._lists[cell]

    def _split(self, cell: str) -> list[str]:
        if cell[:1] + cell[-1:] in ("[]", "{}") and self._find(cell) is None:
            cell = re.sub("['\"]", "", cell[1:-1])
        pieces, ids, start = _SEPARATOR.split(cell), [], 0
        may_be_priced = re.search(r"\d", cell) and re.search(r"[^\d,;|\s]", cell)
        most = self._most_pieces + _PIECES_IN_A_PRICE * bool(may_be_priced)
        while start < len(pieces):
            # A name may hold separators itself, so the longest run that names a project wins.
            for end in range(min(len(pieces), start + most), start, -2):
                if project := self._find("".join(pieces[start:end]).strip()):
                    ids.append(project)
                    break
            else:
                end, words = start + 1, pieces[start].split()
                are_ids = all(word in self.costs for word in words)
                ids += words if are_ids else [pieces[start].strip()]
            start = end + 1
        return ids
