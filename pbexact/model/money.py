"""Exact amounts of money: taking them in, and writing them out."""

import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm
from numbers import Rational, Real

from pbexact.model.errors import ArgumentError, quote
from pbexact.model.limits import MAX_DIGITS

Amount = int | Fraction | Decimal | str | float

_TOO_LARGE = 10**MAX_DIGITS
_MOST_DECIMALS = 60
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


def rounded_apart(one: Fraction, other: Fraction) -> tuple[Fraction, Fraction]:
    """Two averages with few decimals, but enough to differ."""
    for decimals in range(0 if max(one, other) >= 1000 else 2, _MOST_DECIMALS):
        if round(one, decimals) != round(other, decimals):
            return round(one, decimals), round(other, decimals)
    return one, other


def readable(amount: Fraction, currency: str = "") -> str:
    """The amount for people. Only what no decimal can hold is rounded, and says so."""
    text = exact(amount)
    if "/" in text and amount >= 1:
        rounded = Fraction(int(amount)) if amount >= 1000 else Fraction(int(amount * 100), 100)
        return f"about {readable(rounded, currency)}"
    if "/" not in text:
        whole, point, decimals = text.partition(".")
        padded = decimals.ljust(2, "0") if point and currency else decimals
        text = f"{int(whole):,}{point}{padded}"
    return f"{text} {currency}".rstrip()
