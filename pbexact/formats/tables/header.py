"""What the columns and rows of a user's table are for."""

import re
from collections.abc import Iterator, Mapping

from pbexact.formats.reading import Reading
from pbexact.formats.rows import Columns, Row, heading

# In order of preference, and compared without spaces, punctuation or a unit in brackets.
_HEADINGS = {
    "id": "projectid id project projectnumber projectno proposalid number no nr code",
    "cost": "cost costs projectcost estimatedcost price amount budget koszt coût montant kosten",
    "voter": "voterid voter ballotid respondentid respondent responseid userid user participantid "
    "participant id",
    "vote": "vote votes projects projectids approvedprojects approvals approved approves choices "
    "selectedprojects selection ballot",
    "project": "projectid project projectname proposalid proposal choice",
    "mark": "approved approves approve approval vote points score value selected support",
    "count": "count weight multiplicity",
}
ROLES = tuple(_HEADINGS)
_TOTAL = re.compile(r"(grand )?(totals?|sum|suma|razem|summe|gesamt):?", re.IGNORECASE)


def _key(title: str) -> str:
    return re.sub(
        r"[(\[][^()\[\]]*[)\]]|_(?:in_)?(?:eur|pln|usd|gbp|chf)$|[\W_]", "", heading(title)
    )


class Roles:
    def __init__(self, titles: Mapping[str, str]) -> None:
        self._titles = titles

    def find(self, columns: Columns, role: str) -> int | None:
        if role in self._titles:
            return columns.find(heading(self._titles[role]))
        keys = [_key(title[:200]) for title in columns.titles]
        name = next((name for name in _HEADINGS[role].split() if name in keys), None)
        if name and keys.count(name) > 1:
            raise columns.error(
                f"two columns could be the {role}; name one with --column {role}=TITLE"
            )
        return keys.index(name) if name else None

    def is_given(self, role: str) -> bool:
        return role in self._titles


def is_total(cell: str) -> bool:
    return bool(_TOTAL.fullmatch(cell))


def without_totals(
    rows: Iterator[Row], reading: Reading, *label_columns: int | None
) -> Iterator[Row]:
    """The rows, less a last one whose first label is a word for "total"."""
    last = next(rows, None)
    for row in rows:
        assert last is not None
        yield last
        last = row
    if last is None:
        return
    line, cells = last
    labels = (cells[at] for at in label_columns if at is not None and at < len(cells))
    if is_total(next(filter(None, labels), "")):
        reading.notices.append(f"line {line} was taken for a row of totals and skipped")
    else:
        yield last
