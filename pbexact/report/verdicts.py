"""The text of `check`."""

from collections.abc import Iterator
from fractions import Fraction

from pbexact.model import axioms
from pbexact.model.axioms import HEADLINE, Axiom, variants
from pbexact.model.election import Election
from pbexact.model.results import Status, Verdicts
from pbexact.model.telling import money
from pbexact.report.layout import budget_in_words, election_line

READING_ORDER = (axioms.BPJR, axioms.LOCAL_BPJR, axioms.BJR, axioms.STRONG_BPJR, axioms.STRONG_BJR)
ANSWERS = {
    Status.SATISFIED: "Proportional: no like-minded group is short-changed.",
    Status.VIOLATED: "Not proportional: a like-minded group is short-changed.",
    Status.UNKNOWN: "Undecided: the time limit was reached.",
}
OVERSPENT = (
    "But the budget is infeasible: it costs more than the limit, so this says nothing of any "
    "budget that could be paid for."
)
SHARES = (
    "A group's share is its fraction of the voters, times the limit (-L) or the money spent (-W)."
)
STRONG_CAVEAT = (
    "Often no budget at all can meet the Strong axioms, so failing them need not be a fault."
)


def check_lines(
    election: Election, funded: tuple[str, ...], origin: str, verdicts: Verdicts
) -> Iterator[str]:
    yield election_line(election)
    yield f"Checked: {origin}, {budget_in_words(election, funded)}"
    number_of, stories = numbered_groups(election, verdicts)
    told = [f"Group {number}: {story}" for number, story in enumerate(stories, 1)]
    if (headline := verdicts.get(HEADLINE.name)) is not None:
        yield ""
        answer = ANSWERS[headline.status]
        if headline.status == Status.SATISFIED and not election.is_feasible(funded):
            answer = OVERSPENT
        yield f"{HEADLINE.title}, the main test, is {headline.status}. {answer}"
        if headline.witness:
            yield f"  {told.pop(0)}"

    yield from ("", SHARES)
    caveat = [STRONG_CAVEAT]
    for family in READING_ORDER:
        if checked := [axiom for axiom in variants(family) if axiom.name in verdicts]:
            if family.strong and caveat:
                yield from ("", caveat.pop())
            yield f"  {family.title}: {family.meaning}"
        for axiom in checked:
            group = f" (group {number_of[axiom]})" if axiom in number_of else ""
            yield f"    {axiom.title:<14} {verdicts[axiom.name].status}{group}"
    for story in told:
        yield from ("", story)


def numbered_groups(election: Election, verdicts: Verdicts) -> tuple[dict[Axiom, int], list[str]]:
    """Each violated axiom's group, by number, and the groups' stories. None is told twice."""
    number_of: dict[Axiom, int] = {}
    stories: dict[object, str] = {}
    shares: dict[object, set[Fraction]] = {}
    for axiom in (axiom for family in READING_ORDER for axiom in variants(family)):
        if axiom.name in verdicts and (witness := verdicts[axiom.name].witness):
            group = witness.voters, witness.projects
            stories.setdefault(group, verdicts[axiom.name].story())
            if witness.share not in shares.setdefault(group, {witness.share}):
                shares[group].add(witness.share)
                share = money(election, witness.share)
                stories[group] += f" (Their share of {axiom.pot.value} is {share}.)"
            number_of[axiom] = list(stories).index(group) + 1
    return number_of, list(stories.values())
