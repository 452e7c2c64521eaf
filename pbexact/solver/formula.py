"""Literals, their sums, and constraints on them, whichever solver is to have them."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence

Literal = int  # A variable's index. `~literal` is its negation, as in CP-SAT's own format.
Terms = Iterable[tuple[int, Literal]]  # A sum of coefficients times literals.
Sum = list[tuple[int, Literal]]
Solution = Sequence[int]


def negated(terms: Terms) -> Sum:
    return [(-coefficient, literal) for coefficient, literal in terms]


def holds(solution: Solution, literal: Literal) -> bool:
    return bool(solution[literal]) if literal >= 0 else not solution[~literal]


def chosen_in(solution: Solution, choices: dict[int, Literal]) -> tuple[int, ...]:
    return tuple(choice for choice, literal in choices.items() if holds(solution, literal))


def value_of(solution: Solution, terms: Terms) -> int:
    return sum(coefficient for coefficient, literal in terms if holds(solution, literal))


def on_variables(terms: Terms) -> tuple[dict[int, int], int]:
    """The same sum without negations: a coefficient for each variable, and a constant."""
    coefficients: dict[int, int] = {}
    constant = 0
    for coefficient, literal in terms:
        if literal < 0:
            constant += coefficient
            coefficient, literal = -coefficient, ~literal
        coefficients[literal] = coefficients.get(literal, 0) + coefficient
    return {variable: c for variable, c in coefficients.items() if c}, constant


def normalised(terms: Terms, bound: int) -> tuple[Sum, int]:
    """The same lower bound on a sum, with small positive coefficients. 0 if it always holds."""
    coefficients, constant = on_variables(terms)
    # With each negative term turned round, coefficients above the bound can be cut down to it.
    bound -= constant + sum(c for c in coefficients.values() if c < 0)
    if bound <= 0:
        return [], 0
    row = [(min(abs(c), bound), v if c > 0 else ~v) for v, c in coefficients.items()]
    divisor = math.gcd(*(c for c, _ in row)) or 1
    return [(c // divisor, literal) for c, literal in row], -(-bound // divisor)


class Formula(ABC):
    """What an encoding is written into."""

    @abstractmethod
    def boolean(
        self, meaning: str = "", *, project: int | None = None, ballot: int | None = None
    ) -> Literal:
        """`meaning` is for a reader, who gets the project or the ballot in place of its `{}`."""

    @abstractmethod
    def any_of(self, literals: Iterable[Literal]) -> None: ...

    @abstractmethod
    def implies(self, condition: Literal, consequences: Iterable[Literal]) -> None: ...

    @abstractmethod
    def at_least(self, terms: Terms, bound: int, only_if: Sequence[Literal] = ()) -> None: ...

    def at_most(self, terms: Terms, bound: int, only_if: Sequence[Literal] = ()) -> None:
        self.at_least(negated(terms), -bound, only_if)
