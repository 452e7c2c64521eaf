"""The benchmarks notice a wrong answer, and do not count a time-out as a finish."""

import pytest

from benchmarks import running, tables
from benchmarks.races import Heat, Race
from benchmarks.trials import FAILED, FINISHED, TIMED_OUT, Trial
from tests.support.paths import TOWN

HEAT = Heat("town", 400, TOWN, expected="violated")
RACE = Race("Town", ("auto", "plain model"), [HEAT, HEAT])
RIGHT, WRONG = (Trial(FINISHED, 0.5, answer) for answer in ("violated", "satisfied"))


@pytest.mark.parametrize(
    ("ours", "theirs", "faults"),
    [
        (RIGHT, RIGHT, 0),
        (RIGHT, WRONG, 1),
        (WRONG, WRONG, 1),
        (Trial(FAILED), RIGHT, 1),
        (RIGHT, Trial(FAILED), 0),
        (RIGHT, Trial(TIMED_OUT, 30), 0),
    ],
)
def test_a_wrong_answer_or_a_failure_of_ours_is_a_fault(ours, theirs, faults):
    results = [(HEAT, {"auto": ours, "plain model": theirs})]
    assert len(list(running.faults(RACE, results))) == faults


def test_a_time_out_is_counted_as_one_and_at_the_cut_off():
    results = [(HEAT, {"auto": RIGHT, "plain model": t}) for t in (RIGHT, Trial(TIMED_OUT, 29.5))]
    assert "| plain model | 1 | 1 | 0 | 30 s | 30 s | 30, 30, 1 |" in tables.markdown(RACE, results)
