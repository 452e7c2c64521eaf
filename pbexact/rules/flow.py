"""The flow that spreads projects' costs over their approvers, exact at any size."""

from fractions import Fraction

import numpy as np

from pbexact.election.tally import Array
from pbexact.runtime.errors import InternalError
from pbexact.runtime.work import count_steps
from pbexact.solver.cpsat import loading_ortools

_SOURCE, _SINK = 0, 1


def max_flow(
    costs: list[int], weights: Array, projects: Array, ballots: Array, load: Fraction
) -> tuple[list[int], list[int]]:
    """Send each project's cost along the arcs (`projects[i]`, `ballots[i]`), `load` to a voter.

    Returns the projects on the source side of a minimum cut, none if all cost gets through, and
    the flow on each arc times the load's denominator.
    """
    supplies = [cost * load.denominator for cost in costs]
    plenty = sum(supplies) + 1
    room = [min(weight * load.numerator, plenty) for weight in weights.tolist()]
    project_nodes = 2 + np.arange(len(costs))
    ballot_nodes = 2 + len(costs) + np.arange(len(weights))
    tails = np.concatenate([project_nodes[projects], np.full(len(costs), _SOURCE), ballot_nodes])
    heads = np.concatenate([ballot_nodes[ballots], project_nodes, np.full(len(weights), _SINK)])
    capacities = [plenty] * len(projects) + supplies + room
    solve = _in_64_bits if plenty < 2**62 else _in_long_integers
    count_steps(len(capacities) * (1 if solve is _in_64_bits else 200) // 4)
    source_side, flows = solve(tails, heads, capacities)
    return sorted(node - 2 for node in source_side if 2 <= node < 2 + len(costs)), flows[
        : len(projects)
    ]


def _in_64_bits(tails: Array, heads: Array, capacities: list[int]) -> tuple[list[int], list[int]]:
    with loading_ortools():
        from ortools.graph.python.max_flow import SimpleMaxFlow

    network = SimpleMaxFlow()
    arcs = network.add_arcs_with_capacity(
        tails.astype(np.int32), heads.astype(np.int32), np.array(capacities, np.int64)
    )
    if (status := network.solve(_SOURCE, _SINK)).name != "OPTIMAL":
        raise InternalError(f"max-flow failed: {status.name}")
    return network.get_source_side_min_cut(), np.asarray(network.flows(np.asarray(arcs))).tolist()


def _in_long_integers(
    tails: Array, heads: Array, capacities: list[int]
) -> tuple[list[int], list[int]]:
    import networkx as nx

    arcs = list(zip(tails.tolist(), heads.tolist(), strict=True))
    network = nx.DiGraph()
    network.add_edges_from((*arc, {"capacity": c}) for arc, c in zip(arcs, capacities, strict=True))
    residual = nx.algorithms.flow.shortest_augmenting_path(network, _SOURCE, _SINK)
    unsaturated = nx.subgraph_view(
        residual, filter_edge=lambda u, v: residual[u][v]["flow"] < residual[u][v]["capacity"]
    )
    flows = [residual[u][v]["flow"] if residual.has_edge(u, v) else 0 for u, v in arcs]
    return list(nx.descendants(unsaturated, _SOURCE)), flows
