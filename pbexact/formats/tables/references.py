"""How a table of ballots refers to projects: by id or by name, alone or in a list."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction

from pbexact.election.marks import is_no_opinion
from pbexact.formats.amounts import readings_of
from pbexact.formats.tables.prices import priced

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
_NUMBER = re.compile(r"0*([1-9][0-9]*)(\.0)?")
_PIECES_IN_A_PRICE = 8


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def parts_of(title: str) -> list[str]:
    """The title, and what would be the name in it if a question came first."""
    return [title, *(found[1] for form in _TITLE_FORMS if (found := form.fullmatch(title[:2000])))]


class References:
    """`costs` may have projects that `--keep` left out, which are those `elsewhere`."""

    def __init__(
        self,
        costs: Mapping[str, Fraction],
        names: Iterable[tuple[str, str]],
        elsewhere: Set[str] = frozenset(),
    ) -> None:
        self.costs, self.elsewhere = costs, elsewhere
        self.wanted = [project for project in costs if project not in elsewhere]
        self._position = {project: at for at, project in enumerate(costs)}
        self.other_zeros: dict[str, str] = {}  # Where an id came with more or fewer leading zeros.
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
        self._by_number: dict[str, set[str]] = defaultdict(set)
        for number in filter(None, map(_NUMBER.fullmatch, costs)):
            self._by_number[number[1]].add(number[0])
        self._most_pieces = max((len(_SEPARATOR.split(label)) for _, label in labels), default=1)

    def _find(self, text: str) -> str | None:
        if text in self.costs:
            return text
        named = self._by_label.get(_plain(text), set())
        named = named - self.elsewhere or named
        if (
            not named
            and (number := _NUMBER.fullmatch(text))
            and not (number[2] and "0" in self.costs)
        ):
            named = self._by_number.get(number[1], set())
            self.other_zeros |= dict.fromkeys(named, text)
        if not named and (found := priced(text)):
            alike = self._by_label.get(_plain(found.words), set())
            named = {p for p in alike if self.costs[p] in readings_of(found.price)}
            if not named and len(alike) == 1 and found.has_currency:
                named, self.other_prices[min(alike)] = alike, found.price
        # A name that two projects share refers to neither.
        return min(named) if len(named) == 1 else None

    def in_title(self, title: str) -> str | None:
        """The project that a column is for. Form tools put the question before its name."""
        return next(filter(None, map(self._find, parts_of(title))), None)

    def called(self, text: str) -> list[str]:
        """The projects that have just this id or name, in the order of their table."""
        number = _NUMBER.fullmatch(text)
        named = self._by_label.get(_plain(text)) or self._by_number.get(number[1] if number else "")
        return sorted(named or (), key=self._position.__getitem__)

    def names_of(self, project: str) -> list[str]:
        return [project, *self._names[project]]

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
