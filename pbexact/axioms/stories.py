"""A short-changed group, told in sentences that fit its axiom."""

from fractions import Fraction

from pbexact.axioms.families import EJR_PLUS, FJR, FJR_COUNT, Judged, UpTo
from pbexact.axioms.names import Axiom
from pbexact.axioms.witness import Witness
from pbexact.election.election import Election
from pbexact.election.measure import Measure
from pbexact.election.naming import money, tell_group, tell_projects
from pbexact.words.figures import digits_for, percent, readable
from pbexact.words.phrases import counted


def tell_violation(election: Election, axiom: Axiom, witness: Witness) -> str:
    story = _Story(election, axiom, witness)
    if axiom.family.judged is Judged.UNANIMOUSLY:
        return story.improvement()
    return story.rival() if axiom.family.judged is Judged.BY_RIVAL else story.agreeing()


def tell_near_miss(election: Election, axiom: Axiom, witness: Witness, price: Fraction) -> str:
    return _Story(election, axiom, witness, price).near_miss(price)


class _Story:
    """Its amounts are all rounded alike, and finely enough that each comparison still shows."""

    def __init__(self, election: Election, axiom: Axiom, witness: Witness, *more: Fraction) -> None:
        self._election, self._axiom, self._witness = election, axiom, witness
        self._family, cost = axiom.family, election.cost(witness.projects)
        pick = max if self._family.up_to is UpTo.DEAREST else min
        self._one_more = pick(witness.add, key=election.costs.__getitem__, default="")
        whole = witness.deserves if self._family is EJR_PLUS else cost
        sums = (
            [(witness.receives, election.costs[self._one_more], whole)]
            if self._family.up_to
            else []
        )
        amounts = witness.share, witness.deserves, witness.receives, cost, *more
        self._extra = digits_for(*amounts, sums=sums)

    def _money(self, amount: Fraction) -> str:
        return money(self._election, amount, self._extra)

    def _projects(self, projects: tuple[str, ...]) -> str:
        return tell_projects(self._election, projects, self._extra)

    def _group(self) -> str:
        return tell_group(self._election, self._witness.size, self._witness.projects, self._extra)

    def _share(self) -> str:
        return f"Their share of {self._axiom.pot.value} is {self._money(self._witness.share)}"

    def agreeing(self) -> str:
        story = f"{self._group()}. {self._share()}, but {self._receipts()}."
        if self._witness.receives:
            story += self._with_one_more()
            if count := self._witness.with_nothing:
                story += f" {count:,} of them {'gets' if count == 1 else 'get'} nothing at all."
        return story

    def near_miss(self, price: Fraction) -> str:
        if self._witness.agree:
            story = f"{self._group()}, and {self._receipts()}."
        else:
            story = f"{self._heads()} would gain from {self._projects(self._witness.projects)}."
        return f"{story} {self._share()}, and a claim would take {self._money(price)}."

    def _receipts(self) -> str:
        witness, together = self._witness, self._family.judged is Judged.TOGETHER
        if not witness.receives:
            return "no money goes to any project that they approve"
        if self._family.measure is Measure.COUNT:
            who = "between them they get" if together else "each of them gets at most"
            got = counted(int(witness.receives), "funded project")
            return (
                f"{who} {got} that they approve, against the {witness.deserves} that they agree on"
            )
        received = self._money(witness.receives)
        if together:
            return f"the funded projects that any of them approves cost {received}"
        return f"each of them gets at most {received} in funded projects that they approve"

    def _with_one_more(self) -> str:
        if self._family is EJR_PLUS:
            total = self._money(self._witness.deserves)
            return f" With this project that makes {total}, which their share still covers."
        if self._family.up_to is None:
            return ""
        project = self._projects((self._one_more,))
        return f" Even with {project} added, that is no more than the cost of what they agree on."

    def rival(self) -> str:
        witness = self._witness
        story = (
            f"{self._heads()} {'has' if witness.size == 1 else 'have'} a share of "
            f"{self._money(witness.share)}, which pays for {self._projects(witness.projects)}. "
        )
        if self._family not in (FJR, FJR_COUNT):
            return f"{story}That gives every one of them more: {self._on_average()}."
        would = self._worth(witness.deserves)
        now = f"more than {self._amount(witness.receives)}" if witness.receives else "any"
        return f"{story}That gives each of them at least {would}, and none now gets {now}."

    def improvement(self) -> str:
        changes = (("add", self._witness.add), ("drop", self._witness.drop))
        told = ", and ".join(f"{verb} {self._projects(ids)}" for verb, ids in changes if ids)
        return (
            f"Within the limit, one could {told}. Nobody gets less, and {self._heads()} "
            f"{'gets' if self._witness.size == 1 else 'get'} more: {self._on_average()}."
        )

    def _heads(self) -> str:
        size = self._witness.size
        return f"{counted(size, 'voter')} ({percent(size, self._election.num_voters)})"

    def _on_average(self) -> str:
        would, now = self._worth(self._witness.deserves), self._amount(self._witness.receives)
        return f"on average {would}, against {now} now"

    def _amount(self, amount: Fraction) -> str:
        is_money = self._family.measure is Measure.COST
        return self._money(amount) if is_money else readable(amount, extra=self._extra)

    def _worth(self, amount: Fraction) -> str:
        if self._family.measure is Measure.COST:
            return f"{self._money(amount)} in approved projects"
        return f"{self._amount(amount)} approved project{'s' * (amount != 1)}"
