"""Small invented .pb files, written from a few words."""


def poll(folder, projects, ballots, **meta):
    """`projects` is like "a:3* b:2", where a is funded. A ballot is "a,b" or "a,b;2,1"."""
    columns = ";points" * (";" in ballots[0])
    return _written(folder / "poll.pb", meta, projects, dict(enumerate(ballots, 1)), columns)


def pool(folder, name, limit, projects, ballots, columns="", **meta):
    """A file of a city. `ballots` maps each voter to the rest of their row."""
    folder.mkdir(exist_ok=True)
    return _written(folder / f"{name}.pb", {"budget": limit, **meta}, projects, ballots, columns)


def _written(path, meta, projects, ballots, columns):
    rows = [(*word.rstrip("*").split(":"), str(int("*" in word))) for word in projects.split()]
    extra = ";category" * any(len(row) > 3 for row in rows)
    lines = [
        *("META", "key;value", *(f"{key};{value}" for key, value in meta.items())),
        *("PROJECTS", f"project_id;cost{extra};selected", *map(";".join, rows)),
        *("VOTES", f"voter_id;vote{columns}", *(f"{v};{row}" for v, row in ballots.items())),
    ]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path
