"""A violation, told in sentences that fit its axiom."""

from pbexact.model.axioms import Axiom
from pbexact.model.election import Election
from pbexact.model.families import EJR_PLUS, Judged, Measure, UpTo
from pbexact.model.telling import counted, money, tell_group, tell_projects
from pbexact.model.witness import Witness


def tell_violation(election: Election, axiom: Axiom, witness: Witness) -> str:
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
