"""Assessing one budget. `check`, `audit` and the page all start here."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from pbexact.assessing.assessment import AmongEligible, Assessment, Subject
from pbexact.assessing.eligible import among_eligible
from pbexact.axioms.margin import Margins, led_by
from pbexact.axioms.names import PAPER_AXIOMS, Axiom
from pbexact.checking.verdicts import checked_budget, decide
from pbexact.election.election import Election, Ids, in_order
from pbexact.election.premises import Premises
from pbexact.rules.recipe import Recipe
from pbexact.runtime.choices import RIVAL_MARGIN_SECONDS
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import ArgumentError


@dataclass(frozen=True)
class Question:
    """The verdicts that are asked for, and what else."""

    axioms: Sequence[Axiom] = PAPER_AXIOMS
    engine: str = "auto"
    margins: bool = False
    among_eligible: bool = True
    certificate: bool = False
    survey: bool = False
    rival_seconds: float = RIVAL_MARGIN_SECONDS
    by_margin: bool = False


def subject_of(
    election: Election, budget: Ids | Recipe | None, engine: str, effort: Effort
) -> Subject:
    """The given projects, or a rule's, or else the election's own result."""
    if isinstance(budget, Recipe):
        from pbexact.rules.computing import outcome_of

        outcome = outcome_of(election, budget, engine, effort)
        return Subject(outcome.funded, recipe=budget, notices=outcome.notices)
    if budget is not None:
        return Subject(in_order(election, budget, "--funded"), is_given=True)
    if election.selected is None:
        raise ArgumentError("the election has no result, so pass the ids of the funded projects")
    return Subject(in_order(election, election.selected))


def assess(premises: Premises, subject: Subject, question: Question, effort: Effort) -> Assessment:
    election, funded, engine = premises.election, subject.funded, question.engine
    checked = checked_budget(election, funded)
    rest = 0.5 if question.certificate or question.survey else 1
    verdicts = decide(
        checked, question.axioms, engine, effort.portion(0.6 if question.margins else 1)
    )
    margins: Margins = {}
    if question.margins:
        from pbexact.checking.margins import margins_of, settled_by

        part = effort.portion(0.9 * rest)
        margins = margins_of(checked, verdicts, engine, part, question.rival_seconds)
        verdicts = settled_by(margins.values(), verdicts)
    found = Assessment(premises, subject, verdicts, margins, AmongEligible())
    if question.among_eligible:
        told = led_by(margins, verdicts) if question.by_margin else verdicts
        part = effort.portion(rest)
        eligible = among_eligible(election, funded, told, engine, part, question.margins)
        found = replace(found, eligible=eligible)
    if question.certificate:
        from pbexact.checking.proving import certificate_of

        found = replace(found, certificate=certificate_of(election, funded, verdicts, effort))
    if question.survey:
        from pbexact.assessing.survey import survey

        found = replace(found, survey=survey(found, checked, effort))
    return found
