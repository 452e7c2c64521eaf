"""Small invented .pb files, written from a few words."""


def poll(folder, projects, ballots, **meta):
    """`projects` is like "a:3* b:2", where a is funded. A ballot is "a,b" or "a,b;2,1"."""
    rows = [(*word.rstrip("*").split(":"), str(int("*" in word))) for word in projects.split()]
    lines = [
        *("META", "key;value", *(f"{key};{value}" for key, value in meta.items())),
        *("PROJECTS", "project_id;cost;selected", *map(";".join, rows)),
        *("VOTES", "voter_id;vote" + ";points" * (";" in ballots[0])),
        *(f"{number};{ballot}" for number, ballot in enumerate(ballots, 1)),
    ]
    (path := folder / "poll.pb").write_text("\n".join(lines) + "\n")
    return path
