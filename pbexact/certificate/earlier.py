"""What a certificate for an earlier reading of `--eligible-only` says about today's."""

from collections.abc import Sequence

from pbexact.certificate.hashed import HashedRows
from pbexact.certificate.ledger import Ledger
from pbexact.certificate.standards import STANDARDS, implied


def compared(
    today: HashedRows, once: HashedRows, funded: Sequence[str], proved: list[str]
) -> dict[str, list[str]]:
    """The projects that differ, and the axioms proved satisfied that hold today all the same."""
    ledger, earlier = Ledger(today), Ledger(once)
    now, then = ledger.project_at, earlier.project_at
    left_out = [project for project in now if project not in then]
    kept = [project for project in then if project not in now]
    # Taking unfunded projects away gives no group a new claim.
    only_unfunded_go = not left_out and set(kept).isdisjoint(funded)
    if ledger.unit * ledger.grain != earlier.unit * earlier.grain:
        # BJR is then about other projects, and holds only by way of a stronger axiom.
        spent = earlier.cost(map(earlier.project_at.__getitem__, funded))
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
