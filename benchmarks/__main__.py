"""python -m benchmarks [FOLDER]"""

import platform
import sys
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import click

from benchmarks import races, running, tables
from pbexact import InputError
from pbexact.formats.files import writing
from pbexact.runtime.effort import available_cores

_PACKAGES = ("pbexact", "ortools", "pabutools", "abcvoting", "matplotlib")
_FOLDER = click.Path(file_okay=False, path_type=Path)


def _setting(cutoff: float) -> str:
    try:
        packages = ", ".join(f"{name} {version(name)}" for name in _PACKAGES)
    except PackageNotFoundError as error:
        raise click.UsageError(f'{error.name} is missing: pip install ".[peers]"') from None
    machine = f"{available_cores()} cores ({platform.machine()})"
    return f"Python {platform.python_version()}, {packages}; {machine}; cut-off {cutoff:g} s.\n"


def _real_races(folder: Path) -> list[races.Race]:
    try:
        if found := [race for race in races.real(folder) if race.heats]:
            return found
    except InputError as error:
        raise click.UsageError(str(error)) from None
    raise click.UsageError(f"{folder}: no .pb files")


@click.command()
@click.argument("folder", required=False, type=_FOLDER)
@click.option("--city", type=_FOLDER, help="A folder with the pools of one city, to time whole.")
@click.option("--quick", is_flag=True, help="Tiny inputs, only to see that the answers agree.")
@click.option("--only", metavar="TEXT", default="", help="Only races with this in their title.")
@click.option("--cutoff", type=click.FloatRange(0, min_open=True), default=30, show_default=True)
@click.option("-o", "--output", type=_FOLDER, default="benchmark-results", show_default=True)
def main(
    folder: Path | None, city: Path | None, quick: bool, only: str, cutoff: float, output: Path
) -> None:
    """Race pbexact against its peers, on invented elections and on the .pb files in FOLDER.

    Exits 1 if any two answers differ.
    """
    parts = [_setting(cutoff)]
    from benchmarks.plots import plot

    chosen = _real_races(folder) if folder else []
    chosen += [races.city(city)] if city else []
    chosen += [race for suite in races.INVENTED.values() for race in suite(quick)]
    if not (chosen := [race for race in chosen if only.lower() in race.title.lower()]):
        raise click.UsageError(f"no race has {only!r} in its title")
    output.mkdir(parents=True, exist_ok=True)
    everything, faults = [], []
    for race in chosen:
        everything.append((race, results := running.run(race, cutoff)))
        faults += running.faults(race, results)
        parts.append(tables.markdown(race, results))
        with writing(output / "trials.csv") as file:
            tables.write_trials(file, everything)
    report = "\n".join([*parts, *(faults or ["All answers agree."])])
    with writing(output / "results.md") as file:
        file.write(f"{report}\n")
    plot(everything, output / "plots.png")
    print(report)
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
