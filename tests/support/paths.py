"""Where the examples and, if they are there, the real elections lie."""

import csv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
TOWN = EXAMPLES / "town.pb"
CITY = EXAMPLES / "city"
SHARED = ROOT.parent / "shared"


def expected_rows(folder, name="expected.tsv", most_bytes=2**40, key="file"):
    """One test case for each row of a folder's table, or one that is skipped."""
    table = SHARED / folder / name
    if not table.exists():
        return [pytest.param({}, marks=pytest.mark.skip(reason=f"no ../shared/{folder}"))]
    rows = csv.DictReader(table.read_text(encoding="utf-8").splitlines(), delimiter="\t")
    return [
        pytest.param(row | {"path": table.parent / row[key]}, id=row[key])
        for row in rows
        if (table.parent / row[key]).stat().st_size <= most_bytes
    ]
