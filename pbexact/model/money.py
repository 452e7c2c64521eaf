"""Exact amounts of money: taking them in, and writing them out."""

import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import pairwise
from math import gcd, lcm
from numbers import Rational, Real

from pbexact.model.errors import ArgumentError, quote
from pbexact.model.limits import MAX_DIGITS

Amount = int | Fraction | Decimal | str | float

_TOO_LARGE = 10**MAX_DIGITS
_MOST_DECIMALS = 60
_MOST_EXTRA_DIGITS = 12
_EXACTLY = -1  # In place of a number of extra digits, where none is enough.
_PLAIN = re.compile(r"[+-]?(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:[eE](?P<exponent>[+-]?\d+))?)")


def to_amount(value: object, what: str) -> Fraction:
    """`value` as an exact amount that is not negative. `what` names it in errors."""
    if isinstance(value, Rational) and not isinstance(value, bool):
        amount = Fraction(int(value.numerator), int(value.denominator))
    elif isinstance(value, str | Decimal | Real):
        amount = _parse(str(value).strip(), what)
    else:
        raise ArgumentError(f"{what} is not an amount: {quote(value)}")
    if max(abs(amount.numerator), amount.denominator) >= _TOO_LARGE:
        raise _too_long(what)
    if amount < 0:
        raise ArgumentError(f"{what} is negative: {exact(amount)}")
    return amount


def _parse(text: str, what: str) -> Fraction:
    if len(text) > 2 * MAX_DIGITS + 2:
        raise _too_long(what)
    match = _PLAIN.fullmatch(text)
    if not match:
        raise ArgumentError(f"{what} is not an amount: {quote(text)}")
    if abs(int(match["exponent"] or 0)) > 2 * MAX_DIGITS:
        raise _too_long(what)
    try:
        return Fraction(text)
    except ZeroDivisionError:
        raise ArgumentError(f"{what} divides by zero: {quote(text)}") from None


def _too_long(what: str) -> ArgumentError:
    return ArgumentError(f"{what} has more than {MAX_DIGITS} digits, the most that pbexact takes")


def grain_of(costs: Iterable[Fraction]) -> Fraction:
    """The greatest common divisor of the costs, or 1 when none is positive."""
    numerator, denominator = 0, 1
    for cost in costs:
        numerator = gcd(numerator, cost.numerator)
        denominator = lcm(denominator, cost.denominator)
        if denominator >= _TOO_LARGE:
            raise _too_long("the common denominator of the costs")
    return Fraction(numerator or 1, denominator)


def total(amounts: Iterable[Fraction]) -> Fraction:
    """The sum, without the reduction to lowest terms that each addition of fractions makes."""
    numerators: Counter[int] = Counter()
    for amount in amounts:
        numerators[amount.denominator] += amount.numerator
    return sum((Fraction(top, bottom) for bottom, top in numerators.items()), Fraction())


def exact(amount: Fraction) -> str:
    """The amount as JSON holds it: `1250.5`, or `1000/3` where no decimal is exact."""
    if amount.denominator == 1 or 10**_MOST_DECIMALS % amount.denominator:
        return str(amount)
    whole, rest = divmod(int(abs(amount) * 10**_MOST_DECIMALS), 10**_MOST_DECIMALS)
    return f"{'-' if amount < 0 else ''}{whole}.{rest:0{_MOST_DECIMALS}d}".rstrip("0")


def _rounded(amount: Fraction, extra: int) -> Fraction:
    """Whole cents stay, and so do short numbers such as 4.125 and 2/3."""
    is_short = amount < 10 and 1000 % amount.denominator == 0
    if 100 % amount.denominator == 0 or is_short or (amount < 1 and amount.denominator <= 100):
        return amount
    decimals = 0 if amount >= 1000 else 2
    while amount * 10**decimals < 10:
        decimals += 1
    return round(amount, decimals + extra)


def digits_for(*amounts: Fraction, sums: Iterable[tuple[Fraction, Fraction, Fraction]] = ()) -> int:
    """The extra digits with which these keep their order, and `a + b <= c` holds for each sum."""
    ordered, triples = sorted(set(amounts)), list(sums)
    for extra in range(_MOST_EXTRA_DIGITS):
        near = partial(_rounded, extra=extra)
        if all(near(a) < near(b) for a, b in pairwise(ordered)) and all(
            near(a) + near(b) <= near(c) for a, b, c in triples
        ):
            return extra
    return _EXACTLY


def readable(amount: Fraction, currency: str = "", extra: int = 0) -> str:
    """The amount for people. If it is rounded, it says so."""
    near = amount if extra == _EXACTLY else _rounded(amount, extra)
    if "/" not in (text := exact(near)):
        whole, point, decimals = text.partition(".")
        padded = decimals.ljust(2, "0") if point and currency else decimals
        text = f"{int(whole):,}{point}{padded}"
    return f"{'about ' * (near != amount)}{text} {currency}".rstrip()


def side_by_side(*amounts: Fraction, currency: str = "") -> list[str]:
    """Amounts that a reader will compare, rounded alike."""
    extra = digits_for(*amounts)
    return [readable(amount, currency, extra) for amount in amounts]
