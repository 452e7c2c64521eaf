"""The text of `recount`."""

from collections.abc import Iterator

from pbexact.axioms.statuses import Agreement
from pbexact.election.election import Election
from pbexact.election.naming import money, project_label
from pbexact.election.pools import pools_of
from pbexact.election.premises import Premises
from pbexact.election.scope import whole_of
from pbexact.election.scores import score_unit
from pbexact.formats.totals import stated_totals
from pbexact.recounting.result import Recount
from pbexact.report.layout import difference_lines, heading, project_table
from pbexact.words import recounts as say
from pbexact.words.figures import in_full
from pbexact.words.phrases import counted, listing
from pbexact.words.text import columns, harmless

_MOST_NAMED = 10


def tell_passed_over(election: Election, recount: Recount) -> str:
    """Empty if none was."""
    if not (rows := [row for row in recount.tally if row.outcome == "passed-over"]):
        return ""
    named = listing([project_label(whole_of(election), row.project) for row in rows], _MOST_NAMED)
    if rows[0].left is None:
        return say.PASSED_OVER(projects=named)
    is_for_a_cap = any(row.left is not None and row.cost <= row.left for row in rows)
    return (say.PASSED_OVER_FOR_CAP if is_for_a_cap else say.PASSED_OVER_FOR_COST)(projects=named)


def _tally_lines(election: Election, recount: Recount) -> Iterator[str]:
    has_left = any(row.left is not None for row in recount.tally)
    titles = [f"{score_unit(election)}s", "cost", "left after" * has_left, "outcome", "project"]
    rows = [
        [
            in_full(row.score),
            money(election, row.cost),
            "" if row.left is None else money(election, row.left),
            say.OUTCOMES[row.outcome](),
            harmless(f"{row.project} {election.names.get(row.project, '')}"),
        ]
        for row in recount.tally
    ]
    yield from ("", "The tally, in the order of counting:", *columns([titles, *rows], {0, 1, 2}))


def recount_lines(premises: Premises, recount: Recount, with_tally: bool) -> Iterator[str]:
    yield from heading(premises)
    if not (pools := pools_of(premises.election)):
        yield from _pool_lines(whole_of(premises.election), recount, with_tally)
        return
    yield from ("", *recount.summary().splitlines(), "")
    own = recount.pools
    yield from columns([[r.status, harmless(r.rule), harmless(name)] for name, r in own.items()])
    for pool in pools:
        if with_tally or own[pool.name].status != Agreement.MATCHES:
            yield from ("", f"The pool {harmless(pool.name)}:")
            lines = filter(None, _pool_lines(pool.election, own[pool.name], with_tally))
            yield from (f"  {line}" for line in lines)
    if not with_tally and (slips := sum(bool(found.discrepancies) for found in own.values())):
        yield from (
            "",
            f"In {counted(slips, 'pool')} the file disagrees with itself; --tally says how.",
        )


def _pool_lines(whole: Election, recount: Recount, with_tally: bool) -> Iterator[str]:
    yield from ("", *recount.summary().splitlines(), "")
    if recount.funded is not None:
        cost = money(whole, whole.cost(recount.funded))
        yield f"The recount funds {counted(len(recount.funded), 'project')} for {cost}."
        if whole.selected is None:
            yield from project_table(whole, recount.funded)
    if passed := tell_passed_over(whole, recount):
        yield passed
    if recount.ineligible:
        ids = harmless(listing(recount.ineligible, most=20))
        yield f"Ineligible, so left out: {counted(len(recount.ineligible), 'project')} ({ids})."
    if recount.discrepancies:
        yield from ("", "The file disagrees with itself. Every ballot was counted as it stands:")
        yield from (f"  {line}" for line in recount.discrepancies)
    elif stated_totals(whole):
        yield "No total or limit that the file states disagrees with its ballots."
    else:
        yield "The file has no column of votes or scores to compare with its ballots."
    if recount.funded is not None and whole.selected is not None and recount.parting:
        yield from difference_lines(whole, recount.funded, whole.selected, "the official result")
    if with_tally and recount.tally:
        yield from _tally_lines(whole, recount)
