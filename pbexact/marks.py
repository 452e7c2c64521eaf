"""What the marks in a cell mean."""

import re

_YES = {"1", "yes", "y", "true", "x", "✓", "✔", "checked", "on", "selected"}
_YES |= {"tak", "prawda", "oui", "vrai", "ja", "wahr", "sí"}
_NO = {"", "0", "no", "n", "false", "-", "unchecked", "off", "not selected"}
_NO |= {"nie", "fałsz", "non", "faux", "nein", "falsch"}
_OTHER_MONEY = {"2", "3"}


def _mark(cell: str) -> str:
    return re.sub(r"(?<=\d)[.,]0+$", "", cell.lower())


def yes_or_no(cell: str) -> bool | None:
    mark = _mark(cell)
    return True if mark in _YES else False if mark in _NO else None


def is_other_money(cell: str) -> bool:
    return _mark(cell) in _OTHER_MONEY
