"""The town that ships in the package."""

import pbexact
from tests.support.paths import TOWN
from tests.support.running import refusal, run


def test_it_is_the_town_of_the_manual(tmp_path):
    assert "pbexact check" in run("example", "-o", path := tmp_path / "t.pb").out
    assert path.read_bytes() == TOWN.read_bytes()
    assert run("example", "-o", "-").out == TOWN.read_text(encoding="utf-8")
    assert pbexact.example() == pbexact.read(TOWN)
    assert "pbexact example" in run("--help").out


def test_it_is_not_written_over_another_file(tmp_path):
    (path := tmp_path / "city.pb").write_text("real")
    assert "may be a real election" in refusal("example", "-o", path)
    assert path.read_text() == "real"
