"""The examples in the README and the docs work as written."""

import doctest
import re
import shlex
import shutil

import pytest

import pbexact
from tests.support.paths import EXAMPLES, ROOT
from tests.support.running import run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.S)


def commands(page):
    return re.findall(r"(?:^|&& )(pbexact .*)", "".join(blocks(page, "sh")), re.M)


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", list(filter(commands, PAGES)), ids=lambda page: page.name)
def test_each_command_ends_as_the_page_says(page):
    for command in commands(page):
        result = run(*shlex.split(command, comments=True)[1:])
        assert result.code == command.endswith("# exits 1"), (command, result.err)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "pycon")], ids=lambda p: p.name)
def test_the_python_examples_print_what_is_shown(page):
    options = {"module_relative": False, "optionflags": doctest.ELLIPSIS, "encoding": "utf-8"}
    assert doctest.testfile(str(page), **options).failed == 0


def test_the_readme_shows_the_towns_real_output():
    shown = " ".join(blocks(ROOT / "README.md", "text")[0].split())
    assert shown in " ".join(run("check", "examples/town.pb").out.split())


def test_the_sample_file_is_read(tmp_path):
    (path := tmp_path / "sample.pb").write_text(blocks(ROOT / "docs" / "files.md", "text")[0])
    assert pbexact.read(path).selected == {"1"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), anchor
