"""Running a race, and finding what in it is wrong."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pbexact
from benchmarks.races import OURS, Heat, Race
from benchmarks.trials import FAILED, FINISHED, NOT_RUN, TIMED_OUT, Trial, trial

Results = list[tuple[Heat, dict[str, Trial]]]


def run(race: Race, cutoff: float) -> Results:
    results: Results = []
    out: set[str] = set()  # In a growing series, whoever times out is spared the larger sizes.
    with tempfile.TemporaryDirectory() as folder:
        for heat in race.heats:
            print(f"{race.title}: {heat.name}", file=sys.stderr)
            if not isinstance(path := heat.election, Path):
                pbexact.write(heat.election(), path := Path(folder) / "election.pb")
            trials = {
                name: Trial(NOT_RUN)
                if name in out
                else trial(name, path, cutoff * race.patience, Path(folder))
                for name in race.contenders
            }
            out |= {name for name, t in trials.items() if race.grows_in and t.ending == TIMED_OUT}
            results.append((heat, trials))
    return results


def faults(race: Race, results: Results) -> Iterator[str]:
    """Answers that differ, and failures of our own. A peer's failure is only counted."""
    for heat, trials in results:
        answers = {name: t.answer for name, t in trials.items() if t.ending == FINISHED}
        answers |= {"by construction": heat.expected} if heat.expected else {}
        if len(set(answers.values())) > 1:
            yield f"{race.title}, {heat.name}: the answers differ: {answers}"
        for name, outcome in trials.items():
            if name.startswith(OURS) and outcome.ending == FAILED:
                yield f"{race.title}, {heat.name}: {name} failed: {outcome.answer}"
