"""The guard on large numbers, against enumeration."""

import signal
import sys
from contextlib import suppress
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pbexact.runtime.effort import Effort
from pbexact.solver.cpsat import Model, loading_ortools
from pbexact.solver.formula import value_of

SIZE = 6
coefficients = st.builds(
    lambda digit, scale, noise: digit * scale + noise,
    st.integers(-4, 4),
    st.sampled_from([1, 2**20, 2**31, 2**40, 10**18, 10**40]),
    st.integers(-1, 1),
)
sums = st.lists(st.tuples(coefficients, st.integers(-SIZE, SIZE - 1)), min_size=1, max_size=8)
assignments = st.tuples(*[st.integers(0, 1)] * SIZE)
# Each bound is within one of a value that the sum takes, where a rounding error would show.
inequalities = st.builds(
    lambda terms, at, offset, only_if: (terms, value_of(at, terms) + offset, only_if),
    sums,
    assignments,
    st.integers(-1, 1),
    st.lists(st.integers(-SIZE, SIZE - 1), max_size=1),
)


@given(st.lists(inequalities, min_size=1, max_size=4), sums, st.sampled_from([1, 2]))
def test_optimum_and_infeasibility_are_exact_at_any_size(rows, objective, workers):
    def allows(solution):
        return all(
            value_of(solution, terms) >= bound
            for terms, bound, only_if in rows
            if all(value_of(solution, [(1, literal)]) for literal in only_if)
        )

    model = Model(Effort.starting_now(workers=workers))
    for _ in range(SIZE):
        model.boolean()
    for row in rows:
        model.at_least(*row)
    values = [value_of(s, objective) for s in product((0, 1), repeat=SIZE) if allows(s)]
    best = model.maximise(objective)
    if values:
        assert allows(best)
        assert value_of(best, objective) == max(values)
    else:
        assert best is None


@pytest.mark.parametrize("beside_highspy", [True, False])
def test_a_clash_with_highspy_is_named(monkeypatch, beside_highspy):
    monkeypatch.setattr(sys, "modules", {"highspy": object()} if beside_highspy else {})
    with pytest.raises(ImportError) as raised, loading_ortools():
        raise ImportError("libortools.so.9: undefined symbol: _Z19setLocalOptionValueRK15HighsLog")
    monkeypatch.undo()
    assert ("beside highspy" in str(raised.value)) == beside_highspy


def test_ctrl_c_outlives_an_import_that_would_swallow_it():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt), loading_ortools(), suppress(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)
