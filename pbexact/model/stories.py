"""A violation, told in sentences that fit its axiom."""

from fractions import Fraction

from pbexact.model.axioms import Axiom
from pbexact.model.election import Election
from pbexact.model.families import EJR_PLUS, FJR, FJR_COUNT, Judged, Measure, UpTo
from pbexact.model.money import readable, rounded_apart
from pbexact.model.telling import counted, money, percent, tell_group, tell_projects
from pbexact.model.witness import Witness


def tell_violation(election: Election, axiom: Axiom, witness: Witness) -> str:
    if axiom.family.judged is Judged.UNANIMOUSLY:
        return _improvement(election, axiom, witness)
    tell = _rival if axiom.family.judged is Judged.BY_RIVAL else _agreeing
    return tell(election, axiom, witness)


def _agreeing(election: Election, axiom: Axiom, witness: Witness) -> str:
    story = (
        f"{tell_group(election, witness.size, witness.projects)}. "
        f"Their share of {axiom.pot.value} is {money(election, witness.share)}, but "
    )
    if not witness.receives:
        return story + "no money goes to any project that they approve."
    story += f"{_receipts(election, axiom, witness)}.{_with_one_more(election, axiom, witness)}"
    if witness.with_nothing:
        verb = "gets" if witness.with_nothing == 1 else "get"
        story += f" {witness.with_nothing:,} of them {verb} nothing at all."
    return story


def _receipts(election: Election, axiom: Axiom, witness: Witness) -> str:
    together = axiom.family.judged is Judged.TOGETHER
    if axiom.family.measure is Measure.COUNT:
        who = "between them they get" if together else "each of them gets at most"
        got = counted(int(witness.receives), "funded project")
        return f"{who} {got} that they approve, against the {witness.deserves} that they agree on"
    received = money(election, witness.receives)
    if together:
        return f"the funded projects that any of them approves cost {received}"
    return f"each of them gets at most {received} in funded projects that they approve"


def _with_one_more(election: Election, axiom: Axiom, witness: Witness) -> str:
    if axiom.family is EJR_PLUS:
        total = money(election, witness.deserves)
        return f" With this project that makes {total}, which their share still covers."
    if axiom.family.up_to is None:
        return ""
    pick = min if axiom.family.up_to is UpTo.CHEAPEST else max
    project = tell_projects(election, [pick(witness.add, key=election.costs.__getitem__)])
    return f" Even with {project} added, that is no more than the cost of what they agree on."


def _rival(election: Election, axiom: Axiom, witness: Witness) -> str:
    story = (
        f"{_heads(election, witness)} {'has' if witness.size == 1 else 'have'} a share of "
        f"{money(election, witness.share)}, which pays for "
        f"{tell_projects(election, witness.projects)}. "
    )
    if axiom.family not in (FJR, FJR_COUNT):
        return f"{story}That gives every one of them more: {_on_average(election, axiom, witness)}."
    would, now = _worth(election, axiom, witness.deserves), "any"
    if witness.receives:
        now = f"more than {_amount(election, axiom, witness.receives)}"
    return f"{story}That gives each of them at least {would}, and none now gets {now}."


def _improvement(election: Election, axiom: Axiom, witness: Witness) -> str:
    changes = (("add", witness.add), ("drop", witness.drop))
    told = ", and ".join(f"{verb} {tell_projects(election, ids)}" for verb, ids in changes if ids)
    return (
        f"Within the limit, one could {told}. Nobody gets less, and {_heads(election, witness)} "
        f"{'gets' if witness.size == 1 else 'get'} more: {_on_average(election, axiom, witness)}."
    )


def _heads(election: Election, witness: Witness) -> str:
    return f"{counted(witness.size, 'voter')} ({percent(witness.size, election.num_voters)})"


def _on_average(election: Election, axiom: Axiom, witness: Witness) -> str:
    would, now = rounded_apart(witness.deserves, witness.receives)
    return (
        f"on average {_worth(election, axiom, would)}, against {_amount(election, axiom, now)} now"
    )


def _amount(election: Election, axiom: Axiom, amount: Fraction) -> str:
    return money(election, amount) if axiom.family.measure is Measure.COST else readable(amount)


def _worth(election: Election, axiom: Axiom, amount: Fraction) -> str:
    if axiom.family.measure is Measure.COST:
        return f"{money(election, amount)} in approved projects"
    return f"{readable(amount)} approved project{'s' * (amount != 1)}"
