import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pbexact
from pbexact import Election, read
from tests.support.converting import converted, tables, workbook
from tests.support.running import refusal, run
from tests.support.saving import damaged

PROJECTS = 'project_id,name,cost\n1,"Park, north",100\n2,Łąka,"1,250.50"\n3,Pond,30\n'
COSTS = {1: 100, 2: "1250.5", 3: 30}
EXPECTED = Election(COSTS, {"a": [1, 2], "b": [3], "c": []}, 1300)
BALLOTS = {
    "list": 'voter_id,vote\na,"1,2"\nb,3\nc,\n',
    "list with a title": "Ballots 2026\n\nVoter;Approved projects\na;1 2\nb;3\nc;\n",
    "list of names": "Respondent ID\tvotes\na\tPark, north, ŁĄKA\nb\tPond\nc\t\n",
    "list in brackets": "voter,vote\na,\"['1', '2']\"\nb,[3]\nc,[]\n",
    "choice columns": "voter,Choice 1,Choice 2\na,2,1\nb,3,\nc,,\n",
    "list with points": "voter;vote;points\na;1,2;4,1\nb;3,1;5,0\nc;;\n",
    "pairs": "voter_id,project_id\na,1\nb,3\na,2\nc,\n",
    "pairs from a data frame": ",voter_id,project_id\n0,a,1.0\n1,a,2.0\n2,b,3.0\n3,c,\n",
    "pairs with marks": "voter,project,approved\na,1,yes\na,2,1\nb,3,TRUE\nb,1,0\nc,2,no\n",
    "matrix": "voter_id,1,2,3\na,1,1,0\nb,0,0,1\nc,0,0,0\n",
    "matrix with totals": "voter,3,2,1,Total\na,,x,X,2\nb,x,,,1\nc,,,,0\nTotal,1,1,1,3\n",
    "form export": 'Time,ID,"Pick [Park, north]",Pick [Łąka],Pick [Pond]\n'
    "9:00,a,Yes,Łąka,No\n9:05,b,,,Yes\n9:07,c,,,\n",
}
PREFLIB = (
    "# DATA TYPE: cat\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 3\n# NUMBER CATEGORIES: 2\n"
    "# ALTERNATIVE NAME 1: Ash\n# ALTERNATIVE NAME 2: Elm\n# ALTERNATIVE NAME 3: Oak\n"
    "2: {1, 2}, 3\n1: {}, {1,2,3}\n"
)
ABC_YAML = "profile: [[0, 1],\n  [2]]\nvoter_weights: [0.5, 1]\nnum_cand: 4\ncommitteesize: 2\n"


@pytest.mark.parametrize("layout", BALLOTS)
def test_each_layout_gives_the_same_election(tmp_path, layout):
    election = converted(tmp_path, PROJECTS, BALLOTS[layout])
    assert (election, election.names["2"]) == (EXPECTED, "Łąka")


@pytest.mark.parametrize("layout", ["list", "pairs", "matrix with totals"])
def test_one_workbook_can_hold_both_tables(tmp_path, layout):
    both = workbook(PROJECTS, BALLOTS[layout])
    assert converted(tmp_path, both, both) == EXPECTED


def test_projects_may_have_a_title_a_total_and_other_headings(tmp_path):
    projects = "Projekty\nLp;Kwota (zł)\n1;100 zł\n2;1 250,50 zł\n3;30 zł\nRazem;1 380,50 zł\n"
    options = ["--column", "id=Lp", "--column", "cost=Kwota (zł)"]
    assert converted(tmp_path, projects.encode("cp1250"), BALLOTS["list"], *options) == EXPECTED


def test_names_serve_as_ids_and_counts_repeat_ballots(tmp_path):
    projects = 'Name,Cost (EUR)\n"Park, north",100\nPond,30\n'
    election = converted(tmp_path, projects, 'vote,count\n"Park, north;Pond",3\nPond,1\n')
    assert election.ballots == ({"Park north", "Pond"}, {"Pond"})
    assert election.counts == (3, 1)


def test_a_table_of_one_column_keeps_its_commas(tmp_path):
    assert converted(tmp_path, PROJECTS, "vote\n1,2\n3\n").ballots == EXPECTED.ballots[:2]


@pytest.mark.parametrize(
    ("ballots", "message"),
    [
        ("voter,vote\na,1,9\n", "line 2: 3 cells under 2 columns"),
        ("voter,vote\na,1\nEnd of export\n", "line 3: 1 cell under 2 columns"),
        ("voter,vote\na,1.2\n", "turned the list '1,2' into a number"),
        ("voter,vote\na,1\na,2\n", "line 3: the voter id 'a' is repeated; if each row"),
        ("voter,1,2,3\na,1,maybe,0\n", "line 2: 'maybe' under '2' is not yes, no"),
        ("voter,1,2,3\na,1,0,0\nb,1\n", "line 3: 2 cells under 4 columns"),
        ("voter,1,2\na,1,1\n", "no column is for project '3'"),
        ("voter,1,2,3,4\na,1,0,0,1\n", "the column '4' holds votes but names no known project"),
        ("voter,1,2,3,Pond\na,1,0,0,1\n", "two columns are for project '3'"),
        ("voter,vote,count\na,1,0.5\n", "the count '0.5' is not a whole number"),
        ("who,what\na,1\n", "no header row found"),
        ("voter,vote\n", "no voters"),
        (b"PK\x03\x04 cut off", "workbook"),
    ],
)
def test_an_unclear_table_is_refused(tmp_path, ballots, message):
    assert message in refusal(*tables(tmp_path, PROJECTS, ballots))
    assert not (tmp_path / "out.pb").exists()


def one_file(folder, content, *options):
    (folder / "in").write_bytes(content.encode() if isinstance(content, str) else content)
    return ["convert", folder / "in", "-o", folder / "out.pb", *options]


@pytest.mark.parametrize(("top", "ballots"), [(1, [[1, 2], []]), (2, [[1, 2, 3]] * 2)])
def test_preflib_categories(tmp_path, top, ballots):
    run(*one_file(tmp_path, PREFLIB, "--committee-size", 2, "--categories", top))
    election = read(tmp_path / "out.pb")
    assert election == Election({1: 1, 2: 1, 3: 1}, ballots, 2, counts=[2, 1])
    assert election.names["3"] == "Oak"


def test_preflib_categories_may_count_from_0_and_lines_end_in_a_comma(tmp_path):
    names = "# CATEGORY NAME 0: Liked\n# CATEGORY NAME 1: Others\n"
    result = run(
        *one_file(tmp_path, names + PREFLIB.replace("3\n1:", "3,\n1:"), "--committee-size", 2)
    )
    assert "category Liked (" in result.err
    assert read(tmp_path / "out.pb").ballots == ({"1", "2"}, set())


def test_abcvoting_sets_may_be_in_braces_and_weights_be_thirds(tmp_path):
    text = (
        f"profile: [{{0, 1}}, {{}}, [2]]\nvoter_weights: [{1 / 3}, {2 / 3}, 1]\ncommitteesize: 1\n"
    )
    run(*one_file(tmp_path, text))
    expected = Election(dict.fromkeys(range(3), 1), [[0, 1], [], [2]], 1, counts=[1, 2, 3])
    assert read(tmp_path / "out.pb") == expected


def test_it_ends_by_showing_what_it_understood(tmp_path):
    projects = "No,Title,Price,Winner\n1,Slide,100,yes\n2,Kiosk,900,no\n"
    out = run(*tables(tmp_path, projects, "User,Choices\na,2\nb,1 2\nc,2\n")).out
    assert " ".join(out.split()) == (
        "Converted: 3 voters, 2 projects, limit 1,300. "
        "Projects: id 'No' name 'Title' cost 'Price' selected 'Winner' "
        "Ballots, a row for each ballot, with a list of projects: voter 'User' votes 'Choices' "
        "3 voters cast 4 votes. Compare the top projects with the published totals: "
        "votes cost id name 3 900 2 Kiosk 1 100 funded 1 Slide "
        "The result funds 1 project for 100."
    )


def test_abcvoting_weights_become_counts(tmp_path):
    run(*one_file(tmp_path, ABC_YAML))
    expected = Election(dict.fromkeys(range(4), 1), [[0, 1], [2]], 2, counts=[1, 2])
    assert read(tmp_path / "out.pb") == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (PREFLIB, "pass --committee-size"),
        (PREFLIB.replace("2}, 3", "2}, 4"), "line 8: the ballot names the unknown candidate 4"),
        (PREFLIB.replace("2: {", "1: {"), "declares 3 voters but the file has 2"),
        (PREFLIB.replace("TYPE: cat", "TYPE: soi"), "only cat"),
        (ABC_YAML.replace("[2]", "[7]"), "line 2: the ballot names the unknown candidate 7"),
        (ABC_YAML.replace("0.5, ", ""), "line 3: voter_weights"),
        (ABC_YAML.replace("4", "99999999999"), "more than 20,000"),
        ("profile: " + "[" * 5000, "not valid YAML"),
    ],
    ids=lambda text: text[-24:],
)
def test_a_faulty_committee_file_is_refused(tmp_path, content, message):
    assert message in refusal(*one_file(tmp_path, content))


@pytest.mark.slow
@settings(max_examples=5 * settings().max_examples)
@given(st.sampled_from([*BALLOTS.values(), PREFLIB, ABC_YAML]), st.randoms(use_true_random=True))
def test_damaged_files_end_in_an_election_or_an_input_error(tmp_path_factory, content, rng):
    folder = tmp_path_factory.getbasetemp()
    if content in (PREFLIB, ABC_YAML):
        result = run(*one_file(folder, damaged(rng, content.encode()), "--committee-size", 2))
    elif rng.random() < 0.7:
        result = run(*tables(folder, PROJECTS, damaged(rng, content.encode())))
    else:
        result = run(*tables(folder, damaged(rng, PROJECTS.encode()), content))
    assert result.code in (0, 2), result.err
    assert result.code or read(folder / "out.pb").num_voters


def test_python_converts_as_the_command_does(tmp_path):
    (projects := tmp_path / "p.csv").write_text("key,price,outcome\na,5,in\nb,7,out\n")
    (ballots := tmp_path / "b.csv").write_text("who,state,a,b\n1,ok,good,fair\n2,void,,good\n")
    options = ["--column", "id=key", "--column", "voter=who", "--keep", "state=ok", "--won", "in"]
    options += ["--column", "selected=outcome", "--mark", "good=2", "--mark", "fair=1"]
    options += ["--rule", "greedy", "--threshold", "2", "--currency", "EUR", "--limit", "12"]
    ran = run("convert", "--projects", projects, "--ballots", ballots, *options, "-o", "-")
    election = pbexact.convert(
        projects,
        ballots,
        limit=12,
        column={"id": "key", "voter": "who", "selected": "outcome"},
        keep="state=ok",
        won="in",
        mark={"good": 2, "fair": 1},
        rule="greedy",
        threshold=2,
        currency="EUR",
    )
    pbexact.write(election, tmp_path / "e.pb")
    assert (tmp_path / "e.pb").read_text() == ran.out
    assert [(row.score, row.outcome) for row in pbexact.recount(election).tally] == [
        (2, "funded"),
        (1, "ineligible"),
    ]
    assert pbexact.convert(tmp_path / "e.pb", limit="6", exclude=["b"]).costs == {"a": 5}
    for faulty in ({}, {"limit": 9, "layout": "grid"}, {"limit": 9, "header_rows": -1}):
        with pytest.raises(pbexact.InputError):
            pbexact.convert(projects, ballots, **faulty)
