"""What a certificate for an earlier reading of `--eligible-only` says about today's."""

from pbexact.axioms.verification import Verification, is_proved
from pbexact.certificate.ledger import Ledger
from pbexact.certificate.standards import STANDARDS, implied
from pbexact.election.election import Election


def compared(today: Election, earlier: Ledger, result: Verification) -> dict[str, list[str]]:
    """The projects that differ, and the axioms proved satisfied that hold today all the same."""
    now, then = today.costs, earlier.election.costs
    left_out = [project for project in now if project not in then]
    kept = [project for project in then if project not in now]
    # Taking unfunded projects away gives no group a new claim.
    only_unfunded_go = not left_out and set(kept).isdisjoint(result.funded or ())
    proved = [name for name in STANDARDS if is_proved(result, name)]
    ledger = Ledger(today)
    if ledger.unit * ledger.grain != earlier.unit * earlier.grain:
        # BJR is then about other projects, and holds only by way of a stronger axiom.
        spent = earlier.cost(map(earlier.project_at.__getitem__, result.funded or ()))
        pots = {name: earlier.pot(STANDARDS[name], spent) for name in proved}
        stronger = [pots[name] for name in proved if "bjr" in implied(STANDARDS[name].family)[1:]]
        proved = [
            name
            for name in proved
            if STANDARDS[name].family != "bjr" or any(pot >= pots[name] for pot in stronger)
        ]
    return {
        "left_out": left_out,
        "kept": kept,
        "satisfied_today": proved if only_unfunded_go else [],
    }
