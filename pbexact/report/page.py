"""The web page of `check --html`."""

import re
import shlex
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from markupsafe import Markup

from pbexact.assessing.assessment import RUNGS, Alternative, Assessment
from pbexact.axioms.names import HEADLINE, PAPER_AXIOMS, variants
from pbexact.election.election import Election, position_by_id
from pbexact.election.naming import election_title, money, project_name, tell_projects
from pbexact.election.notices import is_caveat
from pbexact.election.scope import whole_of
from pbexact.election.scores import score_unit
from pbexact.report.eligible import about
from pbexact.report.html import rendered
from pbexact.report.ladder import highest_held
from pbexact.report.layout import budget_in_words
from pbexact.report.recounts import tell_passed_over
from pbexact.report.verdicts import READING_ORDER, numbered_groups, origin_of
from pbexact.words.axioms import SHARES, STRONG_CAVEAT
from pbexact.words.figures import digits_for, in_full
from pbexact.words.recounts import OUTCOMES
from pbexact.words.text import harmless

_MOST_PROJECT_ROWS = 1000


def page(found: Assessment, commands: Iterable[Sequence[str]]) -> str:
    """`commands` let a reader confirm the result."""
    election, premises, funded, survey = (
        found.election,
        found.premises,
        found.subject.funded,
        found.survey,
    )
    assert survey
    origin, as_filed, counted = origin_of(found), whole_of(election), survey.recount
    verdicts, eligible, owed, charted = (
        survey.verdicts,
        survey.eligible,
        survey.owed,
        survey.charted,
    )
    headline = verdicts[HEADLINE.name]
    budgets = [replace(survey.budgets[0], note=f"This is {origin}."), *survey.budgets[1:]]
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
        ladder=survey,
        rungs=RUNGS,
        highest_held=highest_held,
        verdicts=verdicts,
        eligible=eligible,
        barred=survey.ineligible,
        about=partial(about, election, eligible),
        digits_for=digits_for,
        owed=owed[:_MOST_PROJECT_ROWS],
        owed_in_all=len(owed),
        near=survey.near,
        charted=charted,
        is_charted_main=charted is eligible.verdicts.get(HEADLINE.name, headline).witness,
        charts=survey.charts,
        families={family: variants(family) for family in READING_ORDER},
        drawn=[axiom for axiom in PAPER_AXIOMS if axiom.of_limit],
        number_of=number_of,
        stories=stories,
        prospects=survey.prospects,
        budgets=budgets,
        shown=shown,
        widest=max(budget.percentiles[-1] for budget in shown),
        projects=_by_difference(election, shown)[:_MOST_PROJECT_ROWS],
        commands=[[harmless(shlex.quote(word)) for word in command] for command in commands],
        digest=survey.digest,
        shares=SHARES(),
        strong_caveat=STRONG_CAVEAT(),
    )


def _by_difference(election: Election, shown: list[Alternative]) -> list[str]:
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
