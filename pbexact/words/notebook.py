"""Short HTML tables, for showing elections and results in a notebook."""

from collections.abc import Iterable, Sequence
from html import escape


def table(
    caption: str, header: Sequence[str], rows: Sequence[Sequence[object]], most: int = 12
) -> str:
    body = [_row("td", row) for row in rows[:most]]
    if hidden := len(rows[most:]):
        body.append(f'<tr><td colspan="{len(header)}">and {hidden:,} more</td></tr>')
    # The classes keep MathJax from reading the text between two dollar signs as a formula.
    return (
        f'<table class="tex2jax_ignore mathjax_ignore"><caption>{escape(caption)}</caption>'
        f"{_row('th', header)}{''.join(body)}</table>"
    )


def _row(tag: str, cells: Iterable[object]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in cells) + "</tr>"
