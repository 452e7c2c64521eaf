"""The text of `recount`."""

from collections.abc import Iterator

from pbexact.model.scope import whole_of
from pbexact.model.telling import counted, harmless, listing, money
from pbexact.recounting.result import Recount
from pbexact.report.budgets import difference_lines
from pbexact.report.layout import project_table
from pbexact.report.premises import Premises


def recount_lines(premises: Premises, recount: Recount) -> Iterator[str]:
    whole = whole_of(premises.election)
    yield from premises.heading()
    yield from ("", *recount.summary().splitlines(), "")
    if recount.funded is not None:
        cost = money(whole, whole.cost(recount.funded))
        yield f"The recount funds {counted(len(recount.funded), 'project')} for {cost}."
        if whole.selected is None:
            yield from project_table(whole, recount.funded)
    if recount.ineligible:
        ids = harmless(listing(recount.ineligible, most=20))
        yield f"Ineligible, so left out: {counted(len(recount.ineligible), 'project')} ({ids})."
    if recount.discrepancies:
        yield from ("", "The file disagrees with itself. Every ballot was counted as it stands:")
        yield from (f"  {line}" for line in recount.discrepancies)
    else:
        yield "No total or limit that the file states disagrees with its ballots."
    if recount.funded is not None and whole.selected is not None and recount.parting:
        yield from difference_lines(whole, recount.funded, whole.selected, "the official result")
