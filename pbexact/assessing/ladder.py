"""The page's verdicts and margins, those on its ladder first."""

from typing import NamedTuple

from pbexact.assessing.assessment import RUNGS
from pbexact.axioms.margin import Margins, led_by
from pbexact.axioms.names import AXIOMS, Axiom
from pbexact.axioms.verdict import Verdicts
from pbexact.checking.budget import CheckedBudget
from pbexact.checking.margins import margins_of, settled_by
from pbexact.checking.verdicts import decide
from pbexact.runtime.effort import Effort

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
