"""The web page of `check --html`."""

import re
import shlex
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from markupsafe import Markup

from pbexact.assessing import alternatives as comparison
from pbexact.assessing import who
from pbexact.assessing.eligible import AmongEligible
from pbexact.assessing.ladder import RUNGS, Ladder, highest_held
from pbexact.assessing.owed import Owed, owed_and_near
from pbexact.axioms.margin import Margins
from pbexact.axioms.names import AXIOMS, HEADLINE, PAPER_AXIOMS, variants
from pbexact.axioms.verdict import Verdicts
from pbexact.axioms.witness import Witness
from pbexact.checking.budget import CheckedBudget
from pbexact.checking.judges import judge_of
from pbexact.checking.verdicts import checked_budget
from pbexact.checking.witnesses import witness_of
from pbexact.election.election import Election, position_by_id
from pbexact.election.eligibility import barred_among
from pbexact.election.naming import election_title, money, project_name, tell_projects
from pbexact.election.notices import is_caveat
from pbexact.election.scope import whole_of
from pbexact.election.scores import score_unit
from pbexact.recounting.counting import recount
from pbexact.report.html import rendered
from pbexact.report.layout import budget_in_words
from pbexact.report.premises import Premises
from pbexact.report.recounts import tell_passed_over
from pbexact.report.verdicts import READING_ORDER, numbered_groups
from pbexact.runtime.effort import Effort
from pbexact.verifying.rows import hashed_rows
from pbexact.words.axioms import SHARES, STRONG_CAVEAT
from pbexact.words.figures import digits_for, in_full
from pbexact.words.recounts import OUTCOMES
from pbexact.words.text import harmless

_SECONDS = 20  # For all that the page adds to the verdicts.
_MOST_PROJECT_ROWS = 1000
_LARGE_ENOUGH_TO_CHART = 10 * who.FEWEST


def page(
    premises: Premises,
    funded: tuple[str, ...],
    origin: str,
    known: Verdicts,
    margins: Margins,
    commands: Iterable[Sequence[str]],
    effort: Effort,
) -> str:
    """`known` and `margins` may lack any axiom. `commands` let a reader confirm the result."""
    election = premises.election
    effort, checked = effort.portion(at_most=_SECONDS), checked_budget(election, funded)
    counted = None
    # The city's rules are those of the file, whatever the user supposes for the verdicts.
    if (as_filed := whole_of(election).with_limit(premises.file_limit)).selected is not None:
        counted = recount(as_filed, time_limit=effort.portion(0.3).seconds_left)
    ladder = Ladder.of(checked, known, margins, effort.portion(0.5))
    verdicts, headline = ladder.verdicts, ladder.verdicts[HEADLINE.name]
    eligible = AmongEligible.of(
        election, funded, verdicts, "auto", effort.portion(0.25), with_margin=True
    )
    owed, near = owed_and_near(checked)
    main = eligible.verdicts.get(HEADLINE.name, headline).witness
    charted = _charted(checked, main, owed, effort)

    ours = comparison.measured(
        election, "The checked budget", f"This is {origin}.", funded, headline.status
    )
    mend = comparison.closest_mend(election, funded, verdicts, effort.portion(0.4))
    budgets = [ours, mend, *comparison.rule_budgets(election, effort.portion(0.8))]
    shown = [budget for budget in budgets if budget.funded is not None]
    number_of, stories = numbered_groups(election, verdicts)
    return rendered(
        "page.html",
        {
            "money": partial(money, election),
            "name": partial(project_name, as_filed),
            "in_full": in_full,
            "bundle": partial(tell_projects, election),
            "isolated": _isolator(election),
        },
        election=election,
        title=election_title(election) or "Participatory budget",
        origin=origin,
        premises=premises.sentence(),
        is_official=as_filed.selected == frozenset(funded),
        standing=budget_in_words(election, funded),
        is_feasible=election.is_feasible(funded),
        recount=counted,
        passed_over="" if counted is None else tell_passed_over(election, counted),
        outcomes=OUTCOMES,
        score_unit=score_unit(election),
        most_rows=_MOST_PROJECT_ROWS,
        caveats=list(filter(is_caveat, election.notices)),
        headline=headline,
        ladder=ladder,
        rungs=RUNGS,
        highest_held=highest_held,
        verdicts=verdicts,
        eligible=eligible,
        barred=barred_among(election, election.projects),
        digits_for=digits_for,
        owed=owed[:_MOST_PROJECT_ROWS],
        owed_in_all=len(owed),
        near=near,
        charted=charted,
        is_charted_main=charted is main,
        charts=list(who.charts(election, charted.voters)) if charted else [],
        families={family: variants(family) for family in READING_ORDER},
        drawn=[axiom for axiom in PAPER_AXIOMS if axiom.of_limit],
        number_of=number_of,
        stories=stories,
        prospects=comparison.strong_prospects(election, verdicts, effort),
        budgets=budgets,
        shown=shown,
        widest=max(budget.percentiles[-1] for budget in shown),
        projects=_by_difference(election, shown)[:_MOST_PROJECT_ROWS],
        commands=[[harmless(shlex.quote(word)) for word in command] for command in commands],
        digest=hashed_rows(election).digest,
        shares=SHARES(),
        strong_caveat=STRONG_CAVEAT(),
    )


def _charted(
    checked: CheckedBudget, main: Witness | None, owed: list[Owed], effort: Effort
) -> Witness | None:
    """One group only, since the charts of two that overlap could be subtracted."""
    largest = max((row for row in owed if not row.barred), key=lambda row: row.size, default=None)
    if not largest or (main and main.size >= min(largest.size, _LARGE_ENOUGH_TO_CHART)):
        return main
    return witness_of(judge_of(checked, AXIOMS["ejr+"], effort), largest.priced.claim)


def _by_difference(election: Election, shown: list[comparison.Alternative]) -> list[str]:
    """Where the budgets differ is what a reader looks for, so that comes first."""
    funders = Counter(project for budget in shown for project in budget.funded or ())
    return sorted(
        funders,
        key=lambda p: (funders[p] == len(shown), -election.costs[p], position_by_id(election)[p]),
    )


def _isolator(election: Election) -> Callable[[str], Markup]:
    """Names in right-to-left scripts would otherwise reorder the numbers beside them."""
    names = {harmless(name) for name in whole_of(election).names.values() if not name.isascii()}

    def isolated(text: str) -> Markup:
        present = sorted((name for name in names if name in text), key=len, reverse=True)
        parts = re.split(f"({'|'.join(map(re.escape, present))})", text) if present else [text]
        return Markup().join(
            Markup("<bdi>{}</bdi>").format(part) if at % 2 else part
            for at, part in enumerate(parts)
        )

    return isolated
