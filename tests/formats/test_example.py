"""The town that ships in the package."""

import pbexact
from tests.support.paths import TOWN
from tests.support.running import run


def test_it_is_the_town_of_the_manual(tmp_path):
    assert "pbexact check" in run("example", "-o", path := tmp_path / "t.pb").out
    assert path.read_bytes() == TOWN.read_bytes()
    assert run("example", "-o", "-").out == TOWN.read_text(encoding="utf-8")
    assert pbexact.example() == pbexact.read(TOWN)
    assert "pbexact example" in run("--help").out
