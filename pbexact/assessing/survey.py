"""What the page adds to the verdicts."""

from pbexact.assessing import alternatives as comparison
from pbexact.assessing import who
from pbexact.assessing.assessment import Assessment, Owed, Survey
from pbexact.assessing.eligible import among_eligible
from pbexact.assessing.ladder import Ladder
from pbexact.assessing.owed import owed_and_near
from pbexact.axioms.names import AXIOMS, HEADLINE
from pbexact.axioms.witness import Witness
from pbexact.checking.budget import CheckedBudget
from pbexact.checking.judges import judge_of
from pbexact.checking.witnesses import witness_of
from pbexact.election.eligibility import barred_among
from pbexact.election.scope import whole_of
from pbexact.recounting.counting import recount
from pbexact.runtime.effort import Effort
from pbexact.verifying.rows import hashed_rows

_SECONDS = 20  # For all that the page adds to the verdicts.
_LARGE_ENOUGH_TO_CHART = 10 * who.FEWEST


def _charted(
    checked: CheckedBudget, main: Witness | None, owed: list[Owed], effort: Effort
) -> Witness | None:
    """One group only, since the charts of two that overlap could be subtracted."""
    largest = max((row for row in owed if not row.barred), key=lambda row: row.size, default=None)
    if not largest or (main and main.size >= min(largest.size, _LARGE_ENOUGH_TO_CHART)):
        return main
    return witness_of(judge_of(checked, AXIOMS["ejr+"], effort), largest.priced.claim)


def survey(found: Assessment, checked: CheckedBudget, effort: Effort) -> Survey:
    election, funded, effort = (
        found.election,
        found.subject.funded,
        effort.portion(at_most=_SECONDS),
    )
    counted = None
    # The city's rules are those of the file, whatever the user supposes for the verdicts.
    if (as_filed := whole_of(election).with_limit(found.premises.file_limit)).selected is not None:
        counted = recount(as_filed, time_limit=effort.portion(0.3).seconds_left)
    verdicts, margins = Ladder.of(checked, found.verdicts, found.margins, effort.portion(0.5))
    headline = verdicts[HEADLINE.name]
    eligible = among_eligible(election, funded, verdicts, "auto", effort.portion(0.25), True)
    owed, near = owed_and_near(checked)
    charted = _charted(
        checked, eligible.verdicts.get(HEADLINE.name, headline).witness, owed, effort
    )
    ours = comparison.measured(election, "The checked budget", "", funded, headline.status)
    mend = comparison.closest_mend(election, funded, verdicts, effort.portion(0.4))
    return Survey(
        counted,
        verdicts,
        margins,
        eligible,
        barred_among(election, election.projects),
        owed,
        near,
        charted,
        list(who.charts(election, charted.voters)) if charted else [],
        [ours, mend, *comparison.rule_budgets(election, effort.portion(0.8))],
        comparison.strong_prospects(election, verdicts, effort),
        hashed_rows(election).digest,
    )
