"""The known results that rule a counterexample out."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from pbexact.axioms import families
from pbexact.axioms.names import AXIOMS, PAPER_AXIOMS, Axiom, variants
from pbexact.rules.computing import GUARANTEES

Fact = tuple[Axiom, str]  # An axiom that holds, and why.

# Families that equal costs make the same.
_AT_UNIT_COSTS = {
    families.BJR: families.STRONG_BJR,
    families.BPJR: families.STRONG_BPJR,
    families.PJR_1: families.BPJR,
    families.PJR_COUNT: families.BPJR,
    families.EJR_1: families.EJR,
    families.EJR_COUNT: families.EJR,
    families.FJR_COUNT: families.FJR,
    families.CORE_COUNT: families.CORE,
    families.PARETO_COUNT: families.PARETO,
}


def guarantees(rule: str, unit_costs: bool) -> Iterator[Fact]:
    for axiom in map(AXIOMS.__getitem__, GUARANTEES.get(rule, ())):
        yield axiom, f"The {rule} rule guarantees {axiom.title}."
    if rule in ("gpseq", "equal-shares") and unit_costs:
        yield AXIOMS["bpjr-l"], f"At unit costs {rule} satisfies PJR, or BPJR-L."


def always_possible(exhaustive: bool) -> Iterator[Fact]:
    yield AXIOMS["bpjr-l"], "The bpjr rule gives an exhaustive BPJR-L budget."
    yield AXIOMS["ejr+"], "Filled Equal Shares gives an exhaustive EJR+ budget."
    for name in ("fjr", "fjr-count"):
        title = AXIOMS[name].title
        yield AXIOMS[name], f"The Greedy Cohesive Rule, filled, gives an exhaustive {title} budget."
    for name in ("pareto", "pareto-count"):
        title = AXIOMS[name].title
        yield AXIOMS[name], f"An exhaustive budget of the most total satisfaction meets {title}."
    if not exhaustive:
        yield AXIOMS["strong-bpjr-w"], "The empty budget satisfies Strong-BPJR-W."


def chain(facts: Iterable[Fact], goal: Axiom, unit_costs: bool, full: bool) -> list[str] | None:
    """The fewest steps from one of the facts to the goal. `full` is for exhaustive budgets."""
    import networkx as nx

    graph = nx.DiGraph()
    graph.add_nodes_from(["start", *AXIOMS.values()])
    steps = [*(("start", *fact) for fact in facts), *_steps(unit_costs, full)]
    graph.add_edges_from((one, other, {"why": why}) for one, other, why in steps)
    if not nx.has_path(graph, "start", goal):
        return None
    return [graph.edges[step]["why"] for step in pairwise(nx.shortest_path(graph, "start", goal))]


def _steps(unit_costs: bool, full: bool) -> Iterator[tuple[object, Axiom, str]]:
    for axiom in AXIOMS.values():
        # Between two of the paper's axioms, a chain need not pass through later ones.
        among = [AXIOMS.values(), *[PAPER_AXIOMS] * (axiom in PAPER_AXIOMS)]
        for weaker in (other for some in among for other in axiom.just_below(some)):
            yield axiom, weaker, f"{axiom.title} implies {weaker.title}."
    for weak, strong in _AT_UNIT_COSTS.items() if unit_costs else ():
        for one, other in zip(variants(weak), variants(strong), strict=False):
            yield one, other, f"At unit costs {one.title} is {other.title}."
            yield other, one, f"At unit costs {other.title} is {one.title}."
    for axiom in PAPER_AXIOMS if unit_costs and full else ():
        if not axiom.of_limit:
            same = variants(axiom.family)[0]
            yield axiom, same, f"For a full committee {axiom.title} is {same.title}."
