"""Bounds on work, beside the user's bound on time."""

import random

import pytest

from pbexact import Election
from pbexact.election.tally import Tally
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import OutOfTimeError
from pbexact.runtime.work import STEPS_PER_SECOND, count_steps, steps_taken
from pbexact.solver.cpsat import Model


def test_a_counted_effort_ends_at_its_last_step_and_was_not_cut_off():
    effort = Effort.starting_now(workers=4).counted(2)
    half = effort.portion(0.5)
    count_steps(STEPS_PER_SECOND - 1)
    assert (half.is_spent, half.workers) == (False, 1)
    count_steps(1)
    assert (half.is_spent, effort.is_spent, effort.was_cut_off) == (True, False, False)
    assert effort.counted(5).work_left == 1
    with pytest.raises(OutOfTimeError):
        half.check()


def test_the_whole_job_hears_when_the_clock_stops_a_part():
    effort = Effort.starting_now(1000)
    assert effort.counted(1).portion(0).deadline == effort.deadline
    assert not effort.was_cut_off
    assert effort.portion(0).is_spent
    assert effort.was_cut_off


def test_what_an_election_keeps_costs_no_steps():
    before = steps_taken()
    Tally.of(Election({"a": 1}, [["a"]] * 1000, 1))
    assert steps_taken() == before


def test_the_solver_stops_when_the_work_is_spent():
    """Splitting 30 items evenly by four weights at once is far beyond a tenth of a second."""
    model, rng = Model(effort := Effort.starting_now().counted(0.1)), random.Random(1)
    items = [model.boolean() for _ in range(30)]
    for _ in range(4):
        terms = [(rng.randrange(1000), item) for item in items]
        half = sum(weight for weight, _ in terms) // 2
        model.at_least(terms, half)
        model.at_most(terms, half)
    assert not model.solve().finished
    assert (effort.is_spent, effort.was_cut_off) == (True, False)
