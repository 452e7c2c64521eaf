"""A recount in words: the rule, the first project where it parts from the result, and ties."""

from collections.abc import Mapping, Sequence

from pbexact.election.election import Election, ids_at
from pbexact.election.eligibility import tell_score
from pbexact.election.marks import is_outside_the_rule
from pbexact.election.naming import compared, project_label
from pbexact.election.scores import score_unit, scores_of
from pbexact.formats.pabulib.source import file_behind
from pbexact.recounting.result import TallyRow
from pbexact.recounting.tries import Try
from pbexact.rules.selection import Tie
from pbexact.words.phrases import listing


def tell_rule(election: Election, attempt: Try) -> str:
    recipe = attempt.recipe
    if recipe.rule == "greedy":
        end = "stopping at the first that" if recipe.no_skip else "skipping any that"
        return f"projects go in order of {score_unit(election)}s, {end} does not fit"
    if recipe.rule != "equal-shares":
        return f"the rule that pbexact calls {recipe.rule}"
    steps = []
    if recipe.add_one:
        start = "a share rounded down to a whole amount" if recipe.whole_start else "an exact share"
        end = "no further project fits" if recipe.stop == "exhaustive" else "it would overspend"
        steps.append(f"each voter's money raised by 1 at a time from {start} until {end}")
    ranking = f"most {score_unit(election)}s"
    steps.append(f"the rest spent by {ranking}" if recipe.fill else "the rest left unspent")
    if recipe.compare:
        outcome = "replaced it" if attempt.is_switched else "kept it"
        steps.append(f"a comparison with the count by {ranking}, which {outcome}")
    return f"the Method of Equal Shares, with {listing(steps)}"


def first_parting(
    election: Election,
    attempt: Try,
    rows: Sequence[TallyRow],
    official: frozenset[str],
    ineligible: Mapping[str, str],
) -> tuple[str, str]:
    """A project that only one of the two funds, and why."""
    row = next(row for row in rows if (row.outcome == "funded") != (row.project in official))
    project, had = row.project, f"it had {tell_score(election, row.score)}"
    if row.outcome == "ineligible":
        return project, f"it was funded, but {ineligible[project]}"
    if row.outcome == "funded":
        how = " and fitted" if attempt.is_by_score else " and is chosen by the rule"
        return project, f"{had}, was eligible{how}, but was not funded{_mark_on(election, project)}"
    if row.left is None:
        return project, f"{had} and was funded, but the rule does not choose it"
    if row.outcome == "not-reached":
        stop = project_label(election, next(r.project for r in rows if r.outcome == "passed-over"))
        return project, f"{had} and was funded, but the count stops at {stop}, which does not fit"
    cost, left = compared(election, row.cost, row.left)
    return project, f"{had} and was funded, but it costs {cost} and only {left} was left"


def _mark_on(election: Election, project: str) -> str:
    source = file_behind(election)
    mark = source.projects.column(source.projects.selected_at).get(project, "") if source else ""
    return " by the ordinary rule (the file marks it as funded outside that)" * is_outside_the_rule(
        mark
    )


def tell_tie(election: Election, tie: Tie) -> str:
    ahead, behind = ids_at(election, tie)
    scores, first, second = (
        scores_of(election),
        *(project_label(election, p) for p in (ahead, behind)),
    )
    level = "were level in the count"
    if scores[ahead] == scores[behind]:
        level = f"both had {tell_score(election, scores[ahead])}"
    return (
        f"A tie decided something: {first} and {second} {level}. The recount takes the former "
        "first; the other way round it gives another budget."
    )
