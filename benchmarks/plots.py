"""The results as plots: time against size, and memory where it was measured."""

from collections.abc import Sequence
from itertools import cycle
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.races import Race
from benchmarks.running import Results
from benchmarks.trials import TIMED_OUT

_ACROSS = 3
_MARKERS = "os^D"


def plot(everything: Sequence[tuple[Race, Results]], path: Path) -> None:
    panels = [
        (race, results, measure)
        for race, results in everything
        for measure in ("seconds", "megabytes")
        if any(getattr(t, measure) for _, trials in results for t in trials.values())
    ]
    down = -(-len(panels) // _ACROSS)
    figure = Figure(figsize=(4.6 * _ACROSS, 3.3 * down), layout="constrained")
    figure.suptitle("Lower is better. A cross is a time-out.")
    for place, panel in enumerate(panels, 1):
        _draw(figure.add_subplot(down, _ACROSS, place), *panel)
    figure.savefig(path, dpi=90)


def _draw(axes: Axes, race: Race, results: Results, measure: str) -> None:
    for name, marker in zip(race.contenders, cycle(_MARKERS), strict=False):
        trials = [(heat.size, t[name]) for heat, t in results if getattr(t[name], measure)]
        sizes, values = [size for size, _ in trials], [getattr(t, measure) for _, t in trials]
        ended = [outcome.ending != TIMED_OUT for _, outcome in trials]
        style = marker + "-" * bool(race.grows_in)
        (line,) = axes.plot(sizes, values, style, markersize=4, markevery=ended or None, label=name)
        cut = [(size, t.seconds) for size, t in trials if t.ending == TIMED_OUT]
        axes.plot(*zip(*cut, strict=True), *["x"] * bool(cut), color=line.get_color())
    counts = race.grows_in or "voters"
    scale = "log" if counts == "voters" else "linear"
    axes.set(title=race.title, xlabel=counts, ylabel=measure, xscale=scale, yscale="log")
    axes.tick_params(axis="x", which="minor", labelbottom=False)
    axes.legend(fontsize="small")
