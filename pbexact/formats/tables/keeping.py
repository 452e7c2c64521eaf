"""`--keep` and `--pool`: the rows of either table that have a wanted value."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from pbexact.election.marks import is_among, is_missing, plain_mark
from pbexact.formats.reading import Reading
from pbexact.formats.rows import Row
from pbexact.formats.tables.choices import OnePool
from pbexact.formats.tables.header import Header, option
from pbexact.formats.tables.sheets import cell_at, column_at
from pbexact.runtime.errors import quote
from pbexact.words.phrases import counted, listing

ANY = "*"
Keep = Iterable[tuple[str, str]]


def tell_values(seen: Counter[str]) -> str:
    return listing(
        [f"{quote(cell) if cell else 'blank'} ({n:,})" for cell, n in seen.most_common()], 5
    )


def _wanted(header: Header, keep: Keep) -> dict[int, set[str]]:
    wanted: dict[int, set[str]] = defaultdict(set)
    for title, value in keep:
        at, *others = header.require_titled(title, "--keep")
        if others:
            raise header.error(
                f"two columns are called {quote(title)}; give a number: --keep #{at + 1}="
            )
        wanted[at].add(plain_mark(value))
    return wanted


def _split(rows: list[Row], at: int, values: set[str]) -> tuple[list[Row], Counter[str]]:
    """The rows that are kept, and the values of the others."""
    dropped = Counter(column_at(rows, at))
    for cell in list(dropped):
        if plain_mark(cell) in values or (ANY in values and not is_missing(cell)):
            del dropped[cell]
    return [row for row in rows if cell_at(row, at) not in dropped], dropped


def kept_ballots(
    rows: list[Row], header: Header, keep: Keep, reading: Reading
) -> tuple[list[Row], list[int]]:
    """The rows that have one of the wanted values in each such column, and those columns."""
    wanted = _wanted(header, keep)
    for at, values in wanted.items():
        (rows, dropped), title = _split(rows, at, values), quote(header.title(at))
        if dropped and not rows:
            cause = f"the column {title} has {tell_values(dropped)}"
            raise header.error(f"--keep leaves no ballot: {cause}")
        left_out = f"--keep left out {counted(dropped.total(), 'row')} by the column {title}"
        reading.notices.append(left_out + f": {tell_values(dropped)}" * bool(dropped))
    return rows, list(wanted)


def kept_projects(
    rows: list[Row], header: Header, keep: Keep, reading: Reading
) -> tuple[list[Row], list[int]]:
    """By the columns that the projects have too. A column's number is the ballots' alone."""
    shared = [(t, value) for t, value in keep if not t.startswith("#") and header.titled(t)]
    used = []
    for at, values in _wanted(header, shared).items():
        (kept, dropped), title = _split(rows, at, values), quote(header.title(at))
        # Two columns of one title, such as Status, may be about different things.
        is_unlike = values.isdisjoint(plain_mark(cell) for cell in column_at(kept, at) if cell)
        if is_unlike or any(is_among(cell, "won") for cell in dropped):
            if dropped and ANY not in values:
                reading.notices.append(
                    f"--keep left out no project, since their column {title} has other values"
                )
            continue
        rows = kept
        used.append(at)
        if dropped:
            reading.notices.append(
                f"--keep left out {counted(dropped.total(), 'project')} by the column {title}: "
                f"{tell_values(dropped)}. To keep them, give the ballots' column by number (#2)"
            )
    return rows, used


def in_pool(rows: list[Row], header: Header, pool: OnePool | None) -> tuple[list[Row], list[int]]:
    """The rows, and the column that chose them."""
    if pool is None:
        return rows, []
    at, *_ = header.require_titled(pool.title, "--pool")
    if strays := _split(rows, at, {*map(plain_mark, pool.others)})[1]:
        raise header.error(no_limit_for(pool.title, strays))
    return [row for row in rows if plain_mark(cell_at(row, at)) == plain_mark(pool.value)], [at]


def no_limit_for(title: str, values: Counter[str]) -> str:
    if "" in values:
        return (
            f"the column {quote(title)} is blank in {counted(values[''], 'row')}; give each a pool"
        )
    example = option("--limit", next(iter(values)), "AMOUNT")
    cause = f"the column {quote(title)} also has {tell_values(values)}"
    return f"{cause}; give each pool's limit, as in {example}"
