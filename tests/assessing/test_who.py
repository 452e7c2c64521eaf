"""The charts of a group by place, age and sex."""

from hypothesis import given

from pbexact.assessing.who import charts
from pbexact.formats.pabulib.reader import parse
from pbexact.formats.reading import Reading, ReadOptions
from tests.support.strategies import SEEDS


def charted(header, voters):
    """Each voter is whether they are in the group, and their cells."""
    rows = "".join(f"{number};a;{cells}\n" for number, (_, cells) in enumerate(voters))
    text = f"META\nbudget;1\nPROJECTS\nproject_id;cost\na;1\nVOTES\nvoter_id;vote;{header}\n{rows}"
    group = [str(number) for number, (is_member, _) in enumerate(voters) if is_member]
    return dict(charts(parse(text.encode(), Reading("x.pb", ReadOptions())), group))


@given(SEEDS)
def test_no_count_shown_or_left_by_subtraction_is_under_10(rng):
    def cell(choices):
        return rng.choices(
            choices,
            [rng.choice([1, 30]) if c == "" else 30 / at for at, c in enumerate(choices, 1)],
        )[0]

    odds, ages = rng.choice([0.1, 0.5, 0.9]), [*map(str, range(95, 0, -7)), "", "1990"]
    voters = [
        (
            rng.random() < odds,
            ";".join(map(cell, [[*"ABCDEFGHIJ", ""], [*"XY"], ages, [*"MFX", ""]])),
        )
        for _ in range(rng.randint(30, 300))
    ]
    found = charted("neighborhood;district;age;sex", voters)
    assert not {"Neighbourhood", "District"} <= found.keys()
    for rows in found.values():
        assert all(10 <= row.members <= row.voters - 10 for row in rows)
        assert sum(row.members for row in rows) == sum(is_member for is_member, _ in voters)
        assert sum(row.voters for row in rows) == len(voters)


def test_small_rows_are_merged_and_their_labels_say_so():
    kinds = {"17;M": 3, "18;M": 9, "44;F": 10, "45;F": 10, "80;F": 2, ";": 1}
    voters = [(flag, cells) for cells, n in kinds.items() for flag in [True, False, False] * n]
    assert charted("age;sex", voters) == {
        "Age": [("Under 30", 12, 36), ("30 to 44", 10, 30), ("45 and over, or not given", 13, 39)],
        "Sex": [("Women", 22, 66), ("Men, or not given", 13, 39)],
    }
