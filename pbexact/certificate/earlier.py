"""What a certificate for an earlier reading of `--eligible-only` says about today's."""

from pbexact.certificate.ledger import Ledger
from pbexact.certificate.standards import STANDARDS
from pbexact.model.election import Election
from pbexact.model.results import Verification


def compared(today: Election, earlier: Ledger, result: Verification) -> dict[str, list[str]]:
    """The projects that differ, and the axioms proved satisfied that hold today all the same."""
    now, then = today.costs, earlier.election.costs
    left_out = [project for project in now if project not in then]
    kept = [project for project in then if project not in now]
    # Taking unfunded projects away gives no group a new claim, unless BJR gets a new unit.
    only_unfunded_go = not left_out and set(kept).isdisjoint(result.funded or ())
    ledger = Ledger(today)
    has_same_unit = ledger.unit * ledger.grain == earlier.unit * earlier.grain
    holding = [
        name
        for name, standard in STANDARDS.items()
        if only_unfunded_go and (has_same_unit or standard.family != "bjr")
        if result.axioms.get(name) == {"status": "satisfied", "proved": True}
        or name in result.implied_by
    ]
    return {"left_out": left_out, "kept": kept, "satisfied_today": holding}
