"""Where the examples and, if they are there, the real elections lie."""

import csv
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
TOWN = EXAMPLES / "town.pb"
SHARED = ROOT.parent / "shared"


def expected_rows(folder):
    """One test case for each row of a folder's expected.tsv, or one that is skipped."""
    table = SHARED / folder / "expected.tsv"
    if not table.exists():
        return [pytest.param({}, marks=pytest.mark.skip(reason=f"no ../shared/{folder}"))]
    rows = csv.DictReader(table.read_text(encoding="utf-8").splitlines(), delimiter="\t")
    return [
        pytest.param(row | {"path": table.parent / row["file"]}, id=row["file"]) for row in rows
    ]
