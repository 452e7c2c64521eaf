from itertools import chain, combinations


def subsets(items):
    items = list(items)
    sized = (combinations(items, size) for size in range(len(items) + 1))
    return map(frozenset, chain.from_iterable(sized))
