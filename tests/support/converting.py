"""Running `convert` on tables given as text."""

import csv
import io

import pytest

from pbexact import read
from tests.support.running import run


def tables(folder, projects, ballots):
    for name, content in (("p", projects), ("b", ballots)):
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    inputs = ["--projects", folder / "p", "--ballots", folder / "b"]
    return ["convert", *inputs, "--limit", "1 300", "-o", folder / "out.pb"]


def converted(folder, projects, ballots, *options):
    result = run(*tables(folder, projects, ballots), *options)
    assert result.code == 0, result.err
    return read(folder / "out.pb")


def workbook(*sheets):
    book, file = pytest.importorskip("openpyxl").Workbook(), io.BytesIO()
    for text in sheets:
        sheet = book.create_sheet()
        for row in csv.reader(io.StringIO(text)):
            sheet.append([float(cell) if cell.isdigit() else cell or None for cell in row])
    book.save(file)
    return file.getvalue()
