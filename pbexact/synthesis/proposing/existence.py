"""Whether a budget exists, as one model. That takes an axiom whose claims are known at once."""

from pbexact.axioms.families import BJR, JR, STRONG_BJR
from pbexact.axioms.names import AXIOMS
from pbexact.election.tally import Array
from pbexact.solver.formula import Formula, Sum
from pbexact.synthesis.claims.gathering import forcing, jr_claims
from pbexact.synthesis.proposing.covering import overlap_bounds
from pbexact.synthesis.proposing.master import Cut, Master
from pbexact.synthesis.request import Request

COMPACT = [axiom for axiom in AXIOMS.values() if axiom.family in (BJR, STRONG_BJR, JR)]


def encode_existence(request: Request, model: Formula, plain: bool) -> None:
    claims = jr_claims(request)
    forced = [] if plain else forcing(request, claims)
    master = (_Unmerged if plain else _Complete)(request, forced, model)
    for claim in claims:
        master.add(Cut(claim))
    for projects, most in () if plain else overlap_bounds(request, claims):
        model.at_most([(1, master.is_funded[project]) for project in projects], most)


class _Complete(Master):
    """It leaves nothing to later cuts."""

    def _is_exact(self, kinds: int) -> bool:
        return True

    def _allowance(self, price: int) -> Sum:
        """Their share, of the money spent, stays below the price: a product, digit by digit."""
        if price not in self._allowances:
            product: Sum = []
            for voters, is_allowed in super()._allowance(price):
                for project, (cost, is_funded) in enumerate(self._spent):
                    meaning = f"{{}} is funded, and the voters who go without may include {voters}"
                    both = self._model.boolean(meaning, project=project)
                    self._model.any_of([~is_allowed, ~is_funded, both])
                    product.append((voters * cost, both))
            self._model.at_most(product, price * self._tally.voters - 1)
        return self._allowances[price]


class _Unmerged(_Complete):
    def _kinds(self, ballots: Array, among: Array) -> tuple[Array, Array]:
        return ballots, self._tally.weights[ballots]
