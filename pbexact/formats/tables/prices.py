"""A price among words, as in `Pond ($600)` or `Feasible (600 €)`."""

import re
from typing import NamedTuple

from pbexact.election.vocabulary import any_of, folded
from pbexact.formats.amounts import CURRENCY_NAMES, is_amount

# Some names of currencies are ordinary words too, and those count only with a capital.
_CURRENCY = rf"(?:[$€£¥₹₴₪₺₩₽]|(?<![^\W\d])(?!ft|try|cop|rub|fr)(?i:{CURRENCY_NAMES})(?![^\W\d]))"
_NUMBER = r"\d+(?:[.,'’]\d+|\s\d{3}(?!\d))*"
_PRICE = re.compile(
    rf"{_CURRENCY}\s?{_NUMBER}|(?<![\d.,]){_NUMBER}\s?{_CURRENCY}|(?<=[(\[]){_NUMBER}(?=[)\]]$)"
)
_CHANGES_THE_AMOUNT = re.compile(rf"[+×*/%<>~]|\b{any_of('changes_an_amount', 'scale')}\b")
_LONGEST = 2000


class Priced(NamedTuple):
    words: str
    price: str
    has_currency: bool


def priced(text: str) -> Priced | None:
    """The text's one price, and the words without it. None unless the price is beyond doubt."""
    prices = list(_PRICE.finditer(text)) if len(text) <= _LONGEST else []
    if not prices or not is_amount(prices[-1][0]):
        return None
    price = prices[-1]
    before, after = text[: price.start()], text[price.end() :]
    words = f"{before} {after}".strip()
    if re.search(r"[(\[]\s*$", before) and after.strip() in (")", "]"):
        words = before.rstrip()[:-1]
    else:
        # In "Lot 2 600 €" the 2 may belong to the name, and in "-600 €" the dash to the price.
        runs_on = re.search(r"\w\s$", before) and re.match(r"\d+\s\d", price[0])
        is_joined = re.search(r"[\w\-−–]$", before) or re.match(r"\w", after)
        is_set_off = not after and re.search(r"(?:\s[-–—]|[:,])\s+$", before)
        is_qualified = _CHANGES_THE_AMOUNT.search(folded(words)) or re.search(r"\d", words)
        if runs_on or is_joined or prices[1:] or (is_qualified and not is_set_off):
            return None
    words = words.strip(" -–—:,")
    return Priced(words, price[0], bool(re.search(_CURRENCY, price[0]))) if words else None


def price_in(cell: str) -> str | None:
    return cell if is_amount(cell) else found.price if (found := priced(cell)) else None


def has_currency(cell: str) -> bool:
    return bool(re.search(_CURRENCY, price_in(cell) or ""))
