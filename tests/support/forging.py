"""Changing certificates, and telling whether what they then say is true."""

import copy

from tests.literal.oracle import Oracle

BY_SOLVER = {"status": "satisfied", "proof": {"by": "solver"}}
GONE = object()


def changed(certificate, path, value):
    holder, (*keys, last) = (
        certificate,
        [int(key) if key.isdigit() else key for key in path.split()],
    )
    for key in keys:
        holder = holder[key]
    if value is GONE:
        del holder[last]
    else:
        holder[last] = value
    return certificate


def stray(key="note"):
    return f"the key {key!r} does not belong where it stands"


def mutate(rng, certificate):
    """Drop, repeat or replace one part, anywhere."""
    slots, pending = [], [certificate]
    while pending:
        holder = pending.pop()
        for key in holder if isinstance(holder, dict) else range(len(holder)):
            slots.append((holder, key))
            pending += [holder[key]] * isinstance(holder[key], dict | list)
    (holder, key), (donor, donor_key) = rng.choice(slots), rng.choice(slots)
    oddities = [None, True, 0, -1, 1.5, "", "satisfied", "violated", "closed", [], {}, [[]]]
    choice = rng.randrange(4)
    if choice == 0:
        del holder[key]
    elif choice == 1 and isinstance(holder, list):
        holder.append(holder[key])
    else:
        holder[key] = copy.deepcopy(donor[donor_key]) if choice == 2 else rng.choice(oddities)


def claims_are_true(election, certificate):
    literal = Oracle(election)
    return all(
        literal.satisfies(certificate["funded"], axiom) == (claim["status"] == "satisfied")
        for axiom, claim in certificate["axioms"].items()
    )
