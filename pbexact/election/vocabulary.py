"""The lists of words in vocabulary.toml, and how text is compared with them."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from pathlib import Path


@lru_cache(4096)
def folded(text: str) -> str:
    """Without letter case, accents or spare spaces."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.casefold().replace("ł", "l"))
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(text.lower().split())


@cache
def _lists() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def as_written(name: str) -> list[str]:
    return [entry.strip() for text in _lists()[name].values() for entry in text.split(",")]


@cache
def known(*names: str) -> frozenset[str]:
    """The entries of these lists, folded."""
    return frozenset(folded(entry) for name in names for entry in as_written(name))


@cache
def any_of(*names: str) -> str:
    """A pattern for any entry in folded text, with any sign in place of a space."""
    entries = sorted(known(*names), key=lambda entry: (-len(entry), entry))
    return f"(?:{'|'.join('.'.join(map(re.escape, entry.split())) for entry in entries)})"


@lru_cache(4096)
def words(title: str) -> frozenset[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", title[:200])
    return frozenset(re.findall(r"[^\W\d_]+", folded(spaced)))


def has_word(title: str, *names: str) -> bool:
    return not words(title).isdisjoint(known(*names))
