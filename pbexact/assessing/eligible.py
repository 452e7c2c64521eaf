"""What to say when a group's claim or a budget rests on a project that could not be funded."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from pbexact.axioms.margin import Margins, led_by, tell_margin
from pbexact.axioms.names import AXIOMS, HEADLINE
from pbexact.axioms.statuses import Status
from pbexact.axioms.verdict import Verdict, Verdicts
from pbexact.axioms.witness import Witness
from pbexact.checking.verdicts import checked_budget, decide
from pbexact.election.election import Election
from pbexact.election.eligibility import barred_among
from pbexact.election.naming import project_label
from pbexact.election.scope import scope_of
from pbexact.election.scoping import without
from pbexact.runtime.effort import Effort
from pbexact.words.phrases import counted, listing
from pbexact.words.text import harmless

HINT = "Pass --eligible-only to leave ineligible projects out."


def eligible_part(election: Election, kept: Iterable[str]) -> Election | None:
    """The election as `--eligible-only` reads it, with `kept` too. None if nothing is left."""
    barred = barred_among(election, election.projects).keys() - set(kept)
    if len(barred) == len(election.projects):
        return None
    return without(election, barred, replace(scope_of(election), eligible_only=True))


def decide_among_eligible(
    election: Election, funded: tuple[str, ...], axioms: Iterable[str], engine: str, effort: Effort
) -> Verdicts:
    if (eligible := eligible_part(election, funded)) is None:
        return Verdicts({a: Verdict(a, Status.SATISFIED, None, election) for a in axioms})
    return decide(checked_budget(eligible, funded), [AXIOMS[a] for a in axioms], engine, effort)


def tell_barred(election: Election, barred: Mapping[str, str]) -> str:
    if len(barred) > 1:
        return f"{counted(len(barred), 'ineligible project')} ({harmless(listing(list(barred)))})"
    ((project, why),) = barred.items()
    return f"{project_label(election, project)}, which is not eligible: {why}"


def _barred_behind(election: Election, axiom: str, witness: Witness) -> dict[str, str]:
    """A Strong axiom also uses whichever project is the cheapest, to say how large a group is."""
    if (claimed := barred_among(election, witness.add)) or not AXIOMS[axiom].family.strong:
        return claimed
    affordable = [p for p, cost in election.costs.items() if 0 < cost <= witness.share]
    barred = barred_among(election, affordable)
    return barred if len(barred) == len(affordable) else {}


@dataclass(frozen=True)
class AmongEligible:
    """For each axiom whose witness uses ineligible projects: those, and the verdict without any."""

    election: Election
    barred: dict[str, dict[str, str]]
    verdicts: Verdicts
    margins: Margins

    @classmethod
    def of(
        cls,
        election: Election,
        funded: tuple[str, ...],
        verdicts: Verdicts,
        engine: str,
        effort: Effort,
        with_margin: bool = False,
    ) -> "AmongEligible":
        barred = {
            name: used
            for name, verdict in verdicts.items()
            if verdict.witness and (used := _barred_behind(election, name, verdict.witness))
        }
        if not barred:
            return cls(election, {}, Verdicts(), {})
        among = decide_among_eligible(election, funded, barred, engine, effort.portion(0.6))
        margins: Margins = {}
        if with_margin and HEADLINE.name in barred and (part := eligible_part(election, funded)):
            from pbexact.checking.margins import margins_of

            main = Verdicts({HEADLINE.name: among[HEADLINE.name]})
            margins = margins_of(checked_budget(part, funded), main, engine, effort)
        return cls(election, barred, led_by(margins, among), margins)

    def about(self, axiom: str) -> Iterator[str]:
        if axiom in self.barred:
            verdict = self.verdicts[axiom]
            yield f"But that claim uses {tell_barred(self.election, self.barred[axiom])}."
            status = "still violated" if verdict.witness else verdict.status
            answer = f"Among eligible projects, {AXIOMS[axiom].title} is {status}."
            size = tell_margin(self.margins[axiom]) if axiom in self.margins else ""
            yield " ".join(filter(None, [answer, verdict.story(), size]))

    def about_the_rest(self, told: str) -> Iterator[str]:
        rest = [name for name in self.barred if name != told]
        if len(rest) == 1:
            claim = tell_barred(self.election, self.barred[rest[0]])
            yield f"The claim under {AXIOMS[rest[0]].title} uses {claim}."
        elif rest:
            barred = {p: why for name in rest for p, why in self.barred[name].items()}
            yield f"The claims under {len(rest)} axioms use {tell_barred(self.election, barred)}."
        for status in Status:
            if titles := [AXIOMS[a].title for a in rest if self.verdicts[a].status == status]:
                word = "still violated" if status == Status.VIOLATED else status
                yield f"Among eligible projects, {word}: {listing(titles, len(AXIOMS))}."

    def to_json(self, axiom: str) -> dict[str, Any]:
        if axiom not in self.barred:
            return {}
        among = self.verdicts[axiom].to_json()
        return {"ineligible": list(self.barred[axiom]), "among_eligible": among}
