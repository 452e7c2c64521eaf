"""The checker's rules, at the limits where verdicts flip.

Changing an honest certificate seldom lands on a boundary. These tests go to each leaf directly:
none may close over a true solution, and each must close exactly when the manual says.
"""

from contextlib import suppress
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings

from pbexact import Election, certify, verify
from pbexact.certificate import standards, together
from pbexact.certificate.ballot_sets import BallotSets
from pbexact.certificate.cases import CaseTrees
from pbexact.certificate.claims import read_claim
from pbexact.certificate.conflict import ConflictTree
from pbexact.certificate.document import FlawError
from pbexact.verifying.rows import ledger_of
from pbexact.words.figures import exact
from tests.literal.later_axioms import AGREEING, BY_MEMBER, TOGETHER
from tests.literal.oracle import AXIOMS, FAMILIES, Oracle, is_exhaustive
from tests.literal.proofs import Literal, family_of
from tests.literal.sets import subsets
from tests.support.strategies import FLIP_COSTS, SEEDS, at_the_flip
from tests.support.trees import check_witness, passes, paths, tree_with

SEARCHED = ("bpjr", "strong-bpjr", *(name for name in AGREEING if name not in ("jr", "ejr+")))


def case_leaves(election, funded, family, anchor, others, steps):
    ledger = ledger_of(election)
    at = ledger.project_at
    trees = CaseTrees(
        ledger, standards.FAMILIES[family], ledger.priced(map(at.get, funded)), ledger.limit
    )
    return list(trees.leaves(at[anchor], set(map(at.get, others)), steps))


@pytest.mark.parametrize("family", FAMILIES)
@given(rng=SEEDS)
def test_the_flip_is_where_the_papers_definition_and_the_recount_have_it(family, rng):
    violating, funded, satisfying = at_the_flip(rng, family, 3, projects=4, counts=(1, 3))
    for election in (violating, satisfying):
        holds, ledger = election is satisfying, ledger_of(election)
        assert Oracle(election).satisfies(funded, f"{family}-l") == holds
        if family not in SEARCHED:
            budget = ledger.priced(map(ledger.project_at.get, funded))
            assert (
                passes(together.recount, ledger, standards.FAMILIES[family], budget, ledger.limit)
                == holds
            )


@pytest.mark.slow
@pytest.mark.parametrize("family", SEARCHED)
@settings(max_examples=settings().max_examples // 2)
@given(rng=SEEDS)
def test_no_case_closes_over_a_violation_whatever_the_path(family, rng):
    election, funded, _ = at_the_flip(rng, family, projects=6)
    literal = Literal(election)
    true = [(s, t) for s, t, pot in literal.short_changed(family, funded) if pot <= literal.limit]
    minimal = [(s, t) for s, t in true if not any((s, t - {p}) in true for p in t)]
    for group, bundle in rng.choices(minimal, k=12):
        anchor = rng.choice(sorted(bundle - funded))
        if family.endswith("-x"):
            anchor = min(sorted(bundle - funded), key=literal.costs.get)
        others = {p for p in sorted(literal.priced) if p in bundle or rng.random() < 0.7} - {anchor}
        # Questions that the rules forbid are asked too. They may be refused, but may not close it.
        answers = [(f"bundle:{p}", p in bundle) for p in election.projects]
        answers += [
            (f"received:{p}", bool(group & literal.approving([p]))) for p in election.projects
        ]
        allowed = [f"bundle:{p}" for p in others] + [
            f"received:{p}" for p in funded & literal.priced if family not in BY_MEMBER
        ]
        pool = answers if rng.random() < 0.4 else [a for a in answers if a[0] in allowed]
        path = rng.sample(pool, rng.randint(0, min(len(pool), rng.choice([2, 12]))))
        steps, number = tree_with(path, "closed", "closed")
        with suppress(*[FlawError] * any(step not in allowed for step, _ in path)):
            assert not case_leaves(election, funded, family, anchor, others, steps)[number]


@pytest.mark.parametrize("family", SEARCHED)
@settings(max_examples=settings().max_examples // 2)
@given(rng=SEEDS)
def test_a_case_closes_exactly_when_the_manual_says(family, rng):
    violating, funded, satisfying = at_the_flip(rng, family, voters=rng.choice([3, 6]), projects=6)
    for election in (violating, satisfying, satisfying.with_limit(violating.limit * 3 / 2)):
        literal = Literal(election)
        anchor = rng.choice(sorted(literal.priced - funded))
        others = [p for p in sorted(literal.priced - {anchor}) if rng.random() < 0.8]
        questions = [("bundle", p) for p in sorted(literal.priced - {anchor})]
        if family not in BY_MEMBER:
            questions += [("received", p) for p in sorted(funded & literal.priced)]
        tree = paths(rng, questions, 4)
        expected = [
            literal.case_closes(funded, family, literal.limit, anchor, others, path)
            for step, path in tree
            if not step
        ]
        steps = [step or "closed" for step, _ in tree]
        assert case_leaves(election, funded, family, anchor, others, steps) == expected


def test_a_question_that_is_asked_twice_counts_once():
    election = Election({"a": 2, "b": 2, "c": 3}, [["a", "c"], ["b", "c"]], 5)
    for first, second, closes in (("a", "a", False), ("a", "b", True)):
        path = [(f"received:{project}", True) for project in (first, first, second)]
        steps, number = tree_with(path, "closed", "closed")
        assert case_leaves(election, "ab", "bpjr", "c", "ab", steps)[number] == closes


def test_a_project_joins_only_if_its_approvers_share_is_more_than_they_receive():
    """Project c would leave one voter, with a share of 4, in a group that receives 4."""
    costs = {"a": 3, "c": 1, "d": 4, "e": 1}
    steps, number = tree_with([("received:d", True)], "closed", "closed")
    for limit, closes in ((12, True), (15, False)):
        election = Election(costs, [["a", "c"], ["a", "d"], ["a", "e"]], limit)
        assert case_leaves(election, "de", "bpjr", "a", "cde", steps)[number] == closes


@given(rng=SEEDS)
def test_groups_as_integers_count_what_sets_do(rng):
    """The other tests have too few ballots to fill a byte."""
    rows = [
        (tuple(rng.sample(range(5), 2)), rng.randint(1, 99)) for _ in range(rng.randint(0, 200))
    ]
    groups, members = BallotSets(rows), [at for at in range(len(rows)) if rng.random() < 0.5]
    assert groups.everyone == sum(1 << at for at in range(len(rows)))
    for p in range(6):
        assert groups.approvers(p) == sum(1 << at for at, row in enumerate(rows) if p in row[0])
    assert groups.size(sum(1 << at for at in members)) == sum(rows[at][1] for at in members)


@pytest.mark.parametrize("costs", [(1, 1, 2, 3), (2, 3, 4, 6)])
def test_every_price_is_the_manuals(costs):
    election = Election(dict(enumerate(costs)), [[]], 1)
    literal, ledger, sets = Literal(election), ledger_of(election), list(subsets(range(len(costs))))
    for family, *pair in product((*FAMILIES, *TOGETHER), sets, sets):
        named = [frozenset(map(str, projects)) for projects in pair]
        assert together.price(ledger, standards.FAMILIES[family], *pair) == literal.price(
            family, *named
        )


@pytest.mark.parametrize("family", FAMILIES)
@given(rng=SEEDS)
def test_a_witness_passes_exactly_when_it_is_one(family, rng):
    violating, funded, satisfying = at_the_flip(rng, family, voters=3, projects=4)
    for election, pot_name in ((violating, "l"), (satisfying, "l"), (violating, "w")):
        literal, ledger = Literal(election), ledger_of(election)
        pot = literal.limit if pot_name == "l" else literal.w(funded)
        true = {(s, t) for s, t, least in literal.short_changed(family, funded) if least <= pot}
        # A group that is short-changed under another axiom is the likeliest false witness.
        nearest = [
            found
            for kind in (family, rng.choice(FAMILIES), "strong-bpjr")
            for found in sorted(literal.short_changed(kind, funded), key=lambda f: f[2])[:4]
        ]
        groups, bundles = list(subsets(sorted(literal.everyone))), list(subsets(election.projects))
        others = [(rng.choice(groups), rng.choice(bundles)) for _ in range(6)]
        for group, bundle in [*(found[:2] for found in nearest), *others]:
            got, level = literal.got(group, funded), literal.level(group, pot)
            deserves = literal.price(family, bundle & literal.priced, got) or literal.w(bundle)
            amounts = {
                "deserves": min(level, literal.w(bundle)) if family == "strong-bpjr" else deserves,
                "receives": literal.w(got),
                "share": Fraction(literal.size(group) * pot, literal.n),
            }
            witness = {key: exact(grains * literal.grain) for key, grains in amounts.items()} | {
                "voters": [election.voters[row] for row in group],
                "projects": list(bundle),
                "size": literal.size(group),
            }
            budget = ledger.priced(map(ledger.project_at.get, funded))
            is_true = (group, bundle & literal.priced) in true and group <= literal.approving(
                bundle
            )
            assert (
                passes(
                    check_witness,
                    ledger,
                    standards.STANDARDS[f"{family}-{pot_name}"],
                    budget,
                    witness,
                )
                == is_true
            )


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
@given(rng=SEEDS)
def test_no_honest_proof_passes_for_a_violated_axiom(family, rng):
    """Its proof from just below the flip is tried, and the proof of each axiom that does hold."""
    violating, funded, satisfying = at_the_flip(rng, family, voters=3, projects=4)
    certificate = certify(violating, funded, engine="search")
    holding = {a: c for a, c in certificate["axioms"].items() if c["status"] == "satisfied"}
    alone = [certify(violating, funded, [a], engine="search")["axioms"][a] for a in holding]
    below = certify(satisfying, funded, [family], engine="search")["axioms"].values()
    for claim in (*holding.values(), *alone, *below):
        forged = certificate | {"axioms": holding | {f"{family}-l": claim}}
        assert verify(violating, forged).status == "invalid"


def question_of_existence(rng):
    """A small election, terms, and every claim of one axiom. Whole limits hit the boundaries."""
    costs = {p: rng.choice(prices) for prices in [rng.choice(FLIP_COSTS)] for p in "abcde"}
    ballots = [{p for p in costs if rng.random() < 0.4} for _ in range(rng.randint(1, 4))]
    limit = sum(cost for cost in costs.values() if rng.random() < 0.6)
    limit = max(0, limit + rng.choice([0, 0, 1, -1, -1, Fraction(1, 2)]))
    election = Election(costs, ballots, limit, counts=[rng.randint(1, 3) for _ in ballots])
    literal, axiom = Literal(election), rng.choice([*AXIOMS, *AGREEING])
    bundles = {t for ballot in ballots for t in subsets(sorted(literal.priced & ballot))}
    claims = [
        (axiom, bundle, received)
        for bundle in sorted(bundles, key=sorted)
        for received in subsets(sorted(literal.priced))
        if literal.price(family_of(axiom), bundle, received)
    ]
    claims.sort(key=lambda claim: (len(claim[2]), rng.random()))
    if axiom in BY_MEMBER:
        sums = [literal.sat(axiom, some) for some in subsets(sorted(literal.priced))]
        stated = sorted((t for t in bundles if t and (len(t) == 1 or axiom != "ejr+")), key=sorted)
        claims = [
            (axiom, bundle, max(1, rng.choice([*sums, literal.sat(axiom, bundle)]) + step))
            for bundle in (rng.choices(stated, k=6) if stated else ())
            for step in (0, 1)
        ]
    terms = {
        "exhaustive": rng.random() < 0.6,
        "require": [p for p in costs if rng.random() < 0.1],
        "forbid": [p for p in costs if rng.random() < 0.1],
    }
    return election, axiom, terms, claims[:12]


def conflict_leaves(election, axiom, terms, claims, steps):
    scale = 1 if "count" in axiom else Literal(election).grain
    listed = [
        {"axiom": a, "projects": list(t)}
        | ({"under": exact(Fraction(u * scale))} if a in BY_MEMBER else {"received": list(u)})
        for a, t, u in claims
    ]
    return list(
        ConflictTree(ledger_of(election), [axiom], terms | {"claims": listed}).leaves(steps)
    )


def reasons_of(claims):
    return {"limit": "limit", "exhaustive": "exhaustive"} | {
        f"claim:{number}": claim for number, claim in enumerate(claims)
    }


@pytest.mark.slow
@settings(max_examples=3 * settings().max_examples)
@given(rng=SEEDS)
def test_no_leaf_closes_over_a_budget_whatever_the_path(rng):
    election, axiom, terms, claims = question_of_existence(rng)
    oracle = Oracle(election)
    true = [
        budget
        for budget in oracle.feasible_budgets()
        if budget >= set(terms["require"]) and budget.isdisjoint(terms["forbid"])
        if not terms["exhaustive"] or is_exhaustive(election, budget)
        if oracle.satisfies(budget, axiom)
    ]
    for budget in rng.choices(true, k=6) if true else ():
        path = [
            (f"funded:{p}", p in budget) for p in rng.sample(election.projects, rng.randint(0, 5))
        ]
        for reason in reasons_of(claims):
            steps, number = tree_with(path, reason, "limit")
            assert not conflict_leaves(election, axiom, terms, claims, steps)[number]


@settings(max_examples=2 * settings().max_examples)
@given(rng=SEEDS)
def test_a_leaf_closes_exactly_when_the_manual_says(rng):
    for _ in range(4):
        election, axiom, terms, claims = question_of_existence(rng)
        literal, reasons = Literal(election), reasons_of(claims)
        steps, expected = [], []
        for step, path in paths(rng, [("funded", p) for p in election.projects], 5):
            steps.append(step or rng.choice([*reasons, "exhaustive", "exhaustive"]))
            if not step:
                funded = {p for _, p, yes in path if yes}.union(terms["require"])
                unfunded = {p for _, p, yes in path if not yes}.union(terms["forbid"])
                reason = reasons[steps[-1]]
                expected.append(literal.leaf_closes(terms["exhaustive"], funded, unfunded, reason))
        assert conflict_leaves(election, axiom, terms, claims, steps) == expected


@pytest.mark.parametrize("axiom", BY_MEMBER)
def test_a_claim_on_members_binds_exactly_when_the_manual_says_at_every_leaf(axiom):
    election = Election({"a": 1, "b": 2, "c": 4}, [{"a", "b", "c"}], 7)
    literal, terms = Literal(election), {"exhaustive": False, "require": [], "forbid": []}
    bundles = [t for t in subsets("abc") if len(t) == 1 or (t and axiom != "ejr+")]
    for claim in product([axiom], bundles, range(1, 9)):
        for answers in product([True, False, None], repeat=3):
            path = [(p, yes) for p, yes in zip("abc", answers, strict=True) if yes is not None]
            steps, number = tree_with([(f"funded:{p}", yes) for p, yes in path], "claim:0", "limit")
            funded, unfunded = ({p for p, yes in path if yes == way} for way in (True, False))
            closes = conflict_leaves(election, axiom, terms, [claim], steps)[number]
            assert closes == literal.leaf_closes(False, funded, unfunded, claim)


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ({"axiom": "ejr", "under": "0"}, "not a whole number of steps"),
        ({"axiom": "ejr", "under": "3"}, "not a whole number of steps"),
        ({"axiom": "ejr", "under": "2", "received": []}, "does not belong"),
        ({"axiom": "jr", "under": "2", "received": []}, "does not belong"),
        ({"axiom": "ejr+", "under": "2"}, "does not follow from its axiom"),
        ({"axiom": "ejr", "under": "2", "projects": []}, "does not follow from its axiom"),
        ({"axiom": "core", "under": "2"}, "does not belong"),
        ({"axiom": "core", "projects": []}, "does not follow from its axiom"),
        ({"axiom": "fjr", "under": "0"}, "not a whole number of steps"),
        ({"axiom": "pareto", "instead_of": ["a"]}, "does not follow from its axiom"),
        ({"axiom": "pareto", "instead_of": [], "under": "2"}, "does not belong"),
    ],
)
def test_a_malformed_claim_is_refused(claim, reason):
    ledger = ledger_of(Election({"a": 2, "b": 4}, [{"a", "b"}], 6))
    with pytest.raises(
        FlawError, match=f"^(a claim('s 'under' is)?|the key '.*') {reason}[a-z ]*$"
    ):
        read_claim(ledger, [claim["axiom"]], {"projects": ["a", "b"]} | claim)


def test_where_every_project_is_free_the_grain_and_the_unit_are_1():
    ledger = ledger_of(Election({"free": 0}, [["free"]], 3))
    assert (ledger.grain, ledger.unit, ledger.limit) == (1, 1, 3)
