"""The web page of `check --html`."""

import re
import shlex
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from pbexact import __version__
from pbexact.certificate.document import election_digest
from pbexact.checking.verdicts import checked_budget, decide
from pbexact.model.axioms import HEADLINE, PAPER_AXIOMS, variants
from pbexact.model.effort import Effort
from pbexact.model.election import Election, position_by_id
from pbexact.model.results import Verdicts
from pbexact.model.telling import counted, harmless, money, percent, project_name
from pbexact.report import comparison
from pbexact.report.layout import budget_in_words, election_title
from pbexact.report.overview import STRONG_CAVEAT
from pbexact.report.verdicts import (
    READING_ORDER,
    SHARES,
    numbered_groups,
)

_SECONDS = 20  # For all that the page adds to the verdicts.
_MOST_PROJECT_ROWS = 1000


def page(
    election: Election,
    funded: tuple[str, ...],
    origin: str,
    known: Verdicts,
    commands: Iterable[Sequence[str]],
    effort: Effort,
) -> str:
    """`known` may lack some axioms. `commands` let a reader confirm the result."""
    effort = effort.portion(at_most=_SECONDS)
    missing = [axiom for axiom in PAPER_AXIOMS if axiom.name not in known]
    verdicts = Verdicts(
        known | decide(checked_budget(election, funded), missing, "auto", effort.portion(0.4))
    )
    headline = verdicts[HEADLINE.name]
    checked = comparison.measured(
        election, "The checked budget", f"This is {origin}.", funded, headline.status
    )
    by_rules = list(comparison.rule_budgets(election, effort.portion(0.5)))
    mend = comparison.closest_mend(election, funded, verdicts, effort.portion(0.6))
    budgets = [checked, mend, *by_rules]
    shown = [budget for budget in budgets if budget.funded is not None]
    funders = Counter(project for budget in shown for project in budget.funded or ())
    # Where the budgets differ is what a reader looks for, so that comes first.
    projects = sorted(
        funders,
        key=lambda p: (funders[p] == len(shown), -election.costs[p], position_by_id(election)[p]),
    )
    number_of, stories = numbered_groups(election, verdicts)
    witnesses = [verdict.witness for verdict in verdicts.values() if verdict.witness]
    names = {project_name(election, p) for witness in witnesses for p in witness.projects[:6]}

    templates = Environment(
        loader=PackageLoader("pbexact.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {
        "money": partial(money, election),
        "name": partial(project_name, election),
        "counted": counted,
        "percent_of": percent,
        "extent": _extent,
        "harmless": harmless,
    }
    return templates.get_template("page.html").render(
        election=election,
        title=election_title(election) or "Participatory budget",
        origin=origin,
        standing=budget_in_words(election, funded),
        is_feasible=election.is_feasible(funded),
        headline=headline,
        verdicts=verdicts,
        families={
            family: variants(family)
            for family in READING_ORDER
            if variants(family)[0].name in verdicts
        },
        drawn=[axiom for axiom in PAPER_AXIOMS if axiom.of_limit],
        number_of=number_of,
        stories=[_isolated(story, names) for story in stories],
        prospects=comparison.strong_prospects(election, verdicts, effort),
        budgets=budgets,
        shown=shown,
        widest=max(budget.percentiles[-1] for budget in shown),
        projects=projects[:_MOST_PROJECT_ROWS],
        commands=[[harmless(shlex.quote(word)) for word in command] for command in commands],
        digest=election_digest(election),
        shares=SHARES,
        strong_caveat=STRONG_CAVEAT,
        version=__version__,
    )


def _extent(part: Fraction, whole: Fraction) -> str:
    """A length in a picture, as a CSS percentage."""
    return f"{float(100 * part / whole) if whole else 0:.2f}%"


def _isolated(story: str, names: Iterable[str]) -> Markup:
    """Names in right-to-left scripts would otherwise reorder the numbers beside them."""
    longest_first = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    parts = re.split(f"(?<= )({longest_first})(?=[ ,])", story)
    return Markup().join(
        Markup("<bdi>{}</bdi>").format(p) if at % 2 else p for at, p in enumerate(parts)
    )
