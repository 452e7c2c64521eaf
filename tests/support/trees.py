"""Proof trees for testing one leaf at a time."""

from pbexact.certificate.document import FlawError
from pbexact.certificate.violations import StatedWitness


def tree_with(path, leaf, elsewhere):
    """A tree with one path of (step, answer) to `leaf`, and that leaf's number."""
    tree = [leaf]
    for step, yes in reversed(path):
        tree = [step, *tree, elsewhere] if yes else [step, elsewhere, *tree]
    return tree, sum(not yes for _, yes in path)


def paths(rng, questions, depth):
    """A random tree in preorder: each step, or None for a leaf, with the path to it."""
    if not questions or not depth or rng.random() < 0.1:
        return [(None, [])]
    question = rng.choice(questions)
    rest = [q for q in questions if q != question or (q[0] != "bundle" and rng.random() < 0.3)]
    return [(":".join(question), [])] + [
        (step, [(*question, yes), *path])
        for yes in (True, False)
        for step, path in paths(rng, rest, depth - 1)
    ]


def check_witness(ledger, standard, funded, witness):
    StatedWitness(ledger, standard, witness).check(funded)


def passes(check, *arguments):
    try:
        check(*arguments)
    except FlawError:
        return False
    return True
