"""The page's verdicts and margins, those on its ladder first."""

from collections.abc import Mapping
from typing import NamedTuple

from pbexact.axioms.margin import Margins, led_by
from pbexact.axioms.names import AXIOMS, HEADLINE, Axiom
from pbexact.axioms.statuses import Status
from pbexact.axioms.verdict import Verdict, Verdicts
from pbexact.checking.budget import CheckedBudget
from pbexact.checking.margins import margins_of, settled_by
from pbexact.checking.verdicts import decide
from pbexact.runtime.effort import Effort

# Each implies the one before.
RUNGS = {
    AXIOMS["jr"]: "A group that can pay for a project that they all want gets something.",
    AXIOMS["pjr-x"]: "Between them they get what they can pay for, give or take one project.",
    HEADLINE: "Between them they get all that they agree on and can pay for.",
    AXIOMS["ejr"]: "One of them gets that much alone.",
    AXIOMS["fjr"]: "That holds too for groups that agree only in part.",
    AXIOMS["core"]: "No group at all could do better by spending its share itself.",
}
_SECONDS_PER_RIVAL = 2


class Ladder(NamedTuple):
    verdicts: Verdicts  # On every axiom.
    margins: Margins

    @classmethod
    def of(
        cls, checked: CheckedBudget, known: Verdicts, margins: Margins, effort: Effort
    ) -> "Ladder":
        verdicts = Verdicts(known)

        def settle(axioms: list[Axiom], part: Effort) -> None:
            verdicts.update(
                decide(checked, [a for a in axioms if a.name not in verdicts], "auto", part)
            )

        settle([a for a in AXIOMS.values() if a.family.needs_agreement], effort.portion(0.4))
        settle(list(RUNGS), effort.portion(0.4))
        lacking = Verdicts({a.name: verdicts[a.name] for a in RUNGS if a.name not in margins})
        margins = margins | margins_of(
            checked, lacking, "auto", effort.portion(0.8), _SECONDS_PER_RIVAL
        )
        settle(list(AXIOMS.values()), effort.portion(at_most=_SECONDS_PER_RIVAL))
        return cls(led_by(margins, settled_by(margins.values(), verdicts)), margins)


def highest_held(verdicts: Mapping[str, Verdict]) -> Axiom | None:
    return next((a for a in reversed(RUNGS) if verdicts[a.name].status == Status.SATISFIED), None)
