"""A sentence with named blanks, and the text that comes of filling them."""

from fractions import Fraction
from typing import NamedTuple


class Said(str):
    """English text that remembers how it was made."""

    sentence: "Sentence"
    blanks: dict[str, str | int]


class Sentence(NamedTuple):
    """A whole sentence, label or name. Where it has a plural, the blank `count` chooses."""

    text: str
    plural: str | None = None

    def __call__(self, **blanks: str | int) -> str:
        """Whole numbers get separators. A blank that this wording lacks is passed over."""
        wording = self.plural if self.plural and blanks["count"] != 1 else self.text
        filled = {name: f"{v:,}" if isinstance(v, int) else v for name, v in blanks.items()}
        said = Said(wording.format_map(filled))
        said.sentence, said.blanks = self, blanks
        return said


def is_from(text: str, *sentences: Sentence) -> bool:
    return isinstance(text, Said) and text.sentence in sentences


def plural_of(amount: int | Fraction) -> int:
    """The `count` that chooses the right form for an amount that may not be whole."""
    return int(amount) if amount.denominator == 1 else 2
