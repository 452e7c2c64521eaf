"""Every way to read a file's rule label, run with ties in a given order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from pbexact.model.recipe import Recipe
from pbexact.rules.add_one import add_one
from pbexact.rules.completion import greedy_if_preferred, ranking_scores
from pbexact.rules.equal_shares import purchases
from pbexact.rules.selection import Selection, greedy

SKIPPING = Recipe("greedy", by="score")
STOPPING = replace(SKIPPING, no_skip=True)
_PLAIN, _COMPLETED = Recipe("equal-shares"), Recipe("equal-shares", add_one=True)
_DECLARED = {
    "greedy": [SKIPPING],
    "greedy-threshold": [SKIPPING],
    "greedy-no-skip": [STOPPING],
    "equalshares": [_PLAIN],
    "equalshares-comparison": [replace(_PLAIN, compare=True)],
    "equalshares/add1": [_COMPLETED, replace(_COMPLETED, whole_start=True)],
}
_DECLARED["equalshares/add1-comparison"] = [
    replace(recipe, compare=True) for recipe in _DECLARED["equalshares/add1"]
]


@dataclass(frozen=True)
class Try:
    recipe: Recipe
    order: Sequence[int]
    funded: list[int]
    is_switched: bool = False  # Whether the comparison took greedy's budget.


def declared_by(label: str) -> list[Recipe] | None:
    """None if the label does not say how the count was done. Stops and filling are left open."""
    return _DECLARED.get(label.strip().lower())


def tries(blank: Selection, recipes: Sequence[Recipe]) -> Iterator[Try]:
    scores = ranking_scores(blank.tally, "score")
    for recipe in recipes:
        if recipe.rule == "greedy":
            greedy(selection := blank.afresh(), scores, skip=not recipe.no_skip)
            yield Try(recipe, blank.tie_order, list(selection.funded))
            continue
        for stop, chosen in _purchases(blank, recipe):
            for fill in (False, True):
                (selection := blank.afresh()).fund(chosen)
                if fill:
                    greedy(selection, scores)
                final = greedy_if_preferred(selection, scores) if recipe.compare else selection
                done = replace(recipe, stop=stop, fill=fill)
                yield Try(done, blank.tie_order, list(final.funded), final is not selection)


def _purchases(blank: Selection, recipe: Recipe) -> Iterator[tuple[str, list[int]]]:
    tally = blank.tally
    if recipe.add_one:
        yield from (s[:2] for s in add_one(blank, tally.costs, Fraction(1), recipe.whole_start))
    else:
        yield recipe.stop, purchases(blank, tally.costs, tally.limit / tally.voters)
