"""Files as they get saved, and damaged."""

import csv
import io

PIECES = [b"", b";", b",", b'"', b"\n", b"\r", b"\0", b"\xff", b"-", b".", b"e", b"/0", b"9" * 5000]
PIECES += [*b"META VOTES PROJECTS points [ ] { : &a *a \t".split(b" "), "²٣€".encode()]


def saved(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **{"delimiter": ";"} | dialect).writerows(rows)
    return text.getvalue()


def damaged(rng, data):
    for _ in range(rng.randint(1, 4)):
        start, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice([*PIECES, data[other : other + 12]])
        data = data[:start] + piece + data[start + rng.choice([0, 0, 1, 2, 10, 1000]) :]
    return data
