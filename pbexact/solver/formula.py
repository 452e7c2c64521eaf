"""Literals and their sums."""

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
