"""Invented tables, laid out as voting platforms and form tools export them.

Each is read as the right election, or is refused with the option that settles it.
"""

import io
import re
import shlex
import zipfile

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from pbexact import read
from pbexact.formats.pabulib.writer import write
from pbexact.formats.reading import ReadOptions
from pbexact.formats.tables.choices import Choices
from pbexact.formats.tables.conversion import read_tables
from pbexact.runtime.errors import InputError
from tests.support.converting import converted, tables, workbook
from tests.support.running import refusal, run
from tests.support.saving import saved

PROJECTS = 'id,name,cost\n1,Slide,700\n2,"Kiosk, east",1200\n3,Orchard,90\n'
VOTES = ["12", "3", "13"]
QUALTRICS = (
    "StartDate,Status,Finished,ResponseId,{codes}\n"
    "Start Date,Response Type,Finished,Response ID,{texts}\n"
    + ",".join(['"{{""ImportId"":""x""}}"'] * 5)
    + "\n"
)
IN_ONE_CELL = QUALTRICS.format(codes="Q1", texts="Which do you back?")
IN_COLUMNS = QUALTRICS.format(
    codes="Q1_1,Q1_2,Q1_3", texts='Back? - Slide,"Back? - Kiosk, east",Back? - Orchard'
)
WEB = "2026-03-01,IP Address,True"

READ = {
    "a row of costs": (
        'Voter ID,Slide,"Kiosk, east",Orchard\n,$700,"$1,200",$90\n0,1,1,0\n1,0,0,1\n2,1,0,1\n'
    ),
    "a row of costs, no voters": "Slide;Kiosk, east;Orchard\n700;1200;90\n1;1;0\n0;0;1\n1;0;1\n",
    "amounts as marks": (
        "Voter ID;Voter Stage;1;2;3\nAllocation;;700;0;90\n0;done;700;1200;0\n1;done;0;0;90\n"
        "2;done;700;0;90\n"
    ),
    "names under ids": "voter;1;2;3\n;Slide;Kiosk, east;Orchard\na;1;1;0\nb;0;0;1\nc;1;0;1\n",
    "a question under the titles": "voter;vote\nYour code;Which do you back?\na;1,2\nb;3\nc;1,3\n",
    "import ids, one cell": (
        f'{IN_ONE_CELL}{WEB},R_1,"Slide,Kiosk, east"\n{WEB},R_2,Orchard\n'
        f'{WEB},R_3,"Slide,Orchard"\n'
    ),
    "import ids, columns": f"{IN_COLUMNS}{WEB},R_1,1,1,\n{WEB},R_2,,,1\n{WEB},R_3,1,,1\n",
    "options under a question": (
        "Respondent ID;Which?;;\n;Slide;Kiosk, east;Orchard\n7;Slide;Kiosk, east;\n"
        "8;;;Orchard\n9;Slide;;Orchard\n"
    ),
    "options under one of several questions": (
        "Respondent ID;Collector ID;Which?;;;;Age\n"
        ";;Slide;Kiosk, east;Orchard;Other;Response\n7;4;Slide;Kiosk, east;;;30\n"
        "8;4;;;Orchard;;41\n9;4;Slide;;Orchard;;52\n"
    ),
    "ids under names": "voter;Slide;Kiosk, east;Orchard\nProject ID;1;2;3\na;x;x;\nb;;;x\nc;x;;x\n",
    "subtotals and footers": (
        "voter;1;2;3\na;1;1;0\nSubtotal;1;1;0\nb;0;0;1\nc;1;0;1\nTotal;2;1;2\nFunded;1;0;1\n"
    ),
    "a count of ballots": "voter;vote\na;1,2\nb;3\nc;1,3\nNumber of ballots;3\n",
    "a box for consent": "voter;1;2;3;I agree\na;1;1;0;1\nb;0;0;1;1\nc;1;0;1;1\n",
    "a comment": (
        "voter;vote;Comments\na;1,2;The link that I got was invalid at first\nb;3;\nc;1,3;\n"
    ),
    "a title like a heading": "Votes\nvoter;vote\na;1,2\nb;3\nc;1,3\n",
    "the header again": "voter;vote\na;1,2\nvoter;vote\nb;3\nc;1,3\n",
    "totals without a label": "Slide;Kiosk, east;Orchard\n1;1;0\n0;0;1\n1;0;1\n2;1;2\n",
    "totals with a label": (
        "voter;1;2;3\na;1;1;0\nb;0;0;1\nc;1;0;1\nTally;2;1;2\nCost;700;1200;90\n"
    ),
    "a question as the title": (
        "Timestamp\tWhich do you back?\n9:00\tSlide ($700), Kiosk, east ($1,200)\n"
        "9:00\tOrchard - 90 €\n9:02\tSlide, Orchard\n"
    ),
    "prices in the titles": (
        "voter;Slide ($700);Pick [Kiosk, east (1 200 €)];Orchard: $90\na;x;x;\nb;;;x\nc;x;;x\n"
    ),
    "points": "code;1;2;3\nk1;5;2.5;0\nk2;-1;;4\nk3;1;0;9\n",
    "abstentions": "code;1;2;3\nk1;for;for;Abstain\nk2;skip;against;for\nk3;for;n/a;for\n",
    "no header": "1,2\n3\n1,3\n",
    "no header, names": "Slide;Kiosk, east\nOrchard\nSlide;Orchard\n",
    "no header, voters": "v7,1,2\nv8,3\nv9,1,3\n",
    "no header, lists": 'v7,"1,2"\nv8,3\nv9,"1,3"\n',
    "no header, pairs": "70,1\n70,2\n80,3\n90,1\n90,3\n",
    "rows of any length": "voter,projects\na,1,2\nb,3\nc,1,3\n",
    "rows of any length, padded": "voter,project,,\na,1,2,\nb,3,,\nc,1,3,\n",
    "one title for each cell": "voter,vote,vote\na,1,2\nb,3,\nc,1,3\n",
    "names under numbered projects": (
        "voter;Project 1;Project 2\na;Kiosk, east;Slide\nb;Orchard;\nc;Orchard;Slide\n"
    ),
    "a row number beside the user": "id,user_id,project_id\n1,7,1\n2,7,2\n3,8,3\n4,9,1\n5,9,3\n",
    "all valid": (
        "voter;vote;Status;checked_out_at\na;1,2;valid;2026-01-01\nb;3;valid;2026-01-02\n"
        "c;1,3;valid;2026-01-03\n"
    ),
    "traits": (
        "id;vote;district;Newsletter;Marital status;State\n1;1,2;1;yes;wed;OR\n"
        "2;3;1;no;single;WA\n3;1,3;2;no;wed;OR\n"
    ),
    "id and name of one project": (
        "voter;project_id;project_name\na;1;Slide\na;2;Kiosk, east\nb;3;Orchard\nc;1;Slide\n"
        "c;3;Orchard\n"
    ),
}
LIST = "voter;vote;{}\na;1,2;{}\nb;3;{}\nx;2;{}\nc;1,3;{}\n"


def marked(title, good, bad):
    return LIST.format(title, good, good, bad, good)


# The table, what the refusal must name, and the options that then give the right election.
ASKED = {
    "invalid": (marked("Remark", "", "Invalid: sent twice"), "'Remark'", "--keep Remark="),
    "withdrawn": (marked("state", "cast", "withdrawn"), "--keep state=cast", "--keep state=CAST"),
    "unfinished": (
        marked("Finished", "True", "False"),
        "--keep Finished=True",
        "--keep finished=true",
    ),
    "progress": (marked("Progress", "100", "40"), "--keep Progress=100", "--keep Progress=100"),
    "last page": (marked("Last page", "3", "1"), "'Last page=3'", "--keep 'Last page=3'"),
    "overspent": (marked("OverBudget", "no", "yes"), "OverBudget=no", "--keep OverBudget=no"),
    "within the limit": (marked("WithinLimit", "1", "0"), "WithinLimit=1", "--keep WithinLimit=1"),
    "a column for each ward": (
        "voter;Ward 1;Ward 2\na;1,2;\nb;;3\nc;1,3;\n",
        "'Ward 2' names projects too",
        "--column 'vote=Ward 1' --column 'vote=Ward 2'",
    ),
    "a column for those with no other vote": (
        "voter;vote;Ward\na;1,2;\nb;;3\nc;1,3;\n",
        "'Ward' names projects too",
        "--column vote=vote --column vote=Ward",
    ),
    "void": (marked("is_void", "0", "1"), "--keep is_void=0", "--keep is_void=0"),
    "never checked out": (
        marked("checked_out_at", "2026-01-01", ""),
        "'checked_out_at=*'",
        "--keep checked_out_at=*",
    ),
    "deleted": (marked("deletedAt", "", "2026-01-01"), "--keep deletedAt=", "--keep deletedAt="),
    "another language": (marked("Głos", "ważny", "błędny"), "'Głos'", "--keep Głos=ważny"),
    "another election": (marked("budget_id", "4", "5"), "--keep budget_id=4", "--keep budget_id=4"),
    "two good values": (
        LIST.format("status", "web", "paper", "spam", "web"),
        "--keep",
        "--keep status=web --keep status=paper",
    ),
    "a preview": (
        (
            f"{IN_COLUMNS}{WEB},R_1,1,1,\n{WEB},R_2,,,1\n{WEB},R_3,1,,1\n"
            "2026-03-01,Survey Preview,True,R_4,1,1,1\n"
        ),
        "--keep 'Status=IP Address'",
        "--keep 'Response Type=IP Address'",
    ),
    "a row number": (
        "id,basket,project_id\n1,7,1\n2,7,2\n3,8,3\n4,9,1\n5,9,3\n",
        "--column voter=basket",
        "--column voter=basket",
    ),
    "no voter column": (
        "E-mail,vote\na@x,1\na@x,2\nb@x,3\nc@x,1\nc@x,3\n",
        "--column voter=E-mail",
        "--column voter=E-mail --layout pairs",
    ),
    "one person twice": (
        "Response ID;Email;vote\nr1;a@x;1,2\nr2;a@x;3\nr3;b@x;1,3\n",
        "'Email' repeats",
        "--column 'voter=Response ID'",
    ),
    "two ballots of one voter": (
        "user_id,order_id,project_id\n7,1,1\n7,1,2\n7,2,3\n9,3,1\n9,3,3\n",
        "several ballots",
        "--column voter=order_id",
    ),
    "unknown titles": (
        "id,poll,who,item\n1,1,7,1\n2,1,7,2\n3,1,8,3\n4,1,9,1\n5,1,9,3\n",
        "--column",
        "--column voter=who --column project=#4",
    ),
    "a value like a title": (
        "nr,kind,who,item\n1,vote,7,1\n2,vote,7,2\n3,vote,8,3\n4,vote,9,1\n5,vote,9,3\n",
        "--column",
        "--column voter=who --column project=item",
    ),
    "a second column of votes": (
        "voter,vote,Ward projects\na,1,2\nb,,3\nc,1,3\n",
        "--column 'vote=Ward projects'",
        "--column vote=vote --column 'vote=Ward projects'",
    ),
    "two questions": (
        "Time;Back?;Oppose?\n1;Slide, Kiosk, east;Orchard\n2;Orchard;Slide\n3;Slide, Orchard;\n",
        "--column 'vote=Back?'",
        "--column vote=Back?",
    ),
    "an unknown mark": (
        "voter,project,opinion\na,1,yes\na,2,yes\nb,1,no\nb,3,yes\nc,1,yes\nc,3,yes\n",
        "--column mark=opinion",
        "--column mark=opinion",
    ),
    "an unknown count": (
        "vote;Frequency\n1,2;9\n3;4\n1,3;1\n",
        "--column count=Frequency",
        "--column count=none",
    ),
    "a count of projects": (
        "voter;vote;count\na;1,2;2\nb;3;1\nc;1,3;2\n",
        "--column count=none",
        "--column count=none",
    ),
    "crosses": ("voter,1,2,3\na,✓,✓,x\nb,x,x,✓\nc,✓,x,✓\n", "'x' could mean", "--yes ✓"),
    "no answer": ("voter,1,2,3\na,1,1,99\nb,0,0,1\nc,1,0,1\n", "1 and 99", "--yes 1"),
    "a row of districts": (
        "voter,1,2,3\nDistrict,1,1,2\n7,1,1,0\n8,0,0,1\n9,1,0,1\n",
        "--header-rows 2",
        "--header-rows 2",
    ),
    "to exclude": (marked("Exclude", "", "x"), "--keep Exclude=,", "--keep Exclude="),
    "a theme": (
        "voter,vote,Culture\na,1,2\nb,3,\nc,1,3\n",
        "--column vote=Culture",
        "--column vote=vote --column vote=Culture",
    ),
    "codes": ("voter,1,2,3\na,1,1,2\nb,2,2,1\nc,1,2,1\n", "--yes 1", "--yes 1"),
    "a scale": (
        "voter,1,2,3\na,love,like,no\nb,meh,meh,like\nc,like,no,love\n",
        "--yes",
        "--yes like --yes love",
    ),
    "points or ids": (
        "voter,Project 1,Project 2,Project 3\na,2,1,\nb,3,,\nc,3,1,\n",
        "--layout list",
        "--layout list",
    ),
    "header or ballot": (
        "voter;vote\nCode 1;Pick some\na;1,2\nb;3\nc;1,3\n",
        "--header-rows 2",
        "--header-rows 2",
    ),
    "voters or projects": ("1,1,2\n2,3\n3,1,3\n", "--column voter=#1", "--column voter=#1"),
    "no header, more columns": (
        '9:00,v7,"1,2"\n9:05,v8,3\n9:09,v9,"1,3"\n',
        "--column",
        "--column voter=#2 --column vote=#3",
    ),
    "no header, a matrix": ("1,1,0\n0,0,1\n1,0,1\n", "--layout", "--layout matrix"),
}


def ballots_of(election):
    return ["".join(sorted(ballot)) for ballot in election.ballots]


@pytest.mark.parametrize("kind", READ)
def test_a_table_with_one_reading_is_read(tmp_path, kind):
    assert ballots_of(converted(tmp_path, PROJECTS, READ[kind])) == VOTES


@pytest.mark.parametrize("kind", ASKED)
def test_a_table_with_two_readings_is_refused_until_an_option_settles_it(tmp_path, kind):
    table, named, options = ASKED[kind]
    message = refusal(*tables(tmp_path, PROJECTS, table))
    assert named in message
    assert "--allow" not in message
    assert ballots_of(converted(tmp_path, PROJECTS, table, *shlex.split(options))) == VOTES


@pytest.mark.parametrize("kind", [*READ, "header or ballot"])
def test_no_allowance_turns_a_header_into_a_voter(tmp_path, kind):
    table = READ.get(kind) or ASKED[kind][0]
    result = run(*tables(tmp_path, PROJECTS, table), "--allow", "unknown-projects,repeated-voters")
    assert result.code == 2 if kind in ASKED else read(tmp_path / "out.pb").num_voters == 3


@pytest.mark.parametrize(
    ("table", "ballots"),
    [
        ("voter;1;2;3\n1;700;1200;90\n2;700;0;0\n", ["123", "1"]),
        (
            "Time;Slide;Kiosk, east;Orchard\n9:00;Slide;Kiosk, east;Orchard\n9:01;;;Orchard\n",
            ["123", "3"],
        ),
        ("voter;1;2;3\nv1;1;0;0\nv2;1;1;0\nv3;2;1;0\n", ["1", "12", "12"]),
        ("voter,vote\nuser,1\nb,abstain\n", ["1", ""]),
        ("v1;1,2,3\nv2;3,2,1\n", ["123", "123"]),
        ("1,2,3\n2\n", ["123", "2"]),
    ],
)
def test_a_ballot_that_looks_like_a_header_or_totals_is_a_ballot(tmp_path, table, ballots):
    assert ballots_of(converted(tmp_path, PROJECTS, table)) == ballots


@pytest.mark.parametrize(
    ("table", "options", "cause"),
    [
        ("a,1\nvoter,vote\nb,2\n", "", "line 1: this row is above the header"),
        ("Name,Project\nAl,1\n,2\nBo,3\n", "", "on the first of their rows only"),
        ("voter,vote\n7,1\n8,2\nChecked twice,\n", "", "line 4: the row 'Checked twice' is unlike"),
        ('voter,vote,note\na,1,"hi\nb,2,ok\nc,3,bye"\n', "", "look like whole rows"),
        ("voter,vote\nWard North,\n7,1\n8,2\n", "", "line 2: the row 'Ward North' is unlike"),
        ("Al,1,2,3\nBo,1,,3\nCy,,2,\n", "", "--layout"),
        ("voter,1,2,Orchards\na,1,0,1\n", "", "is a title misspelt"),
        ("Al;Slide;Kiosk, east;Orchard\nBo;Slide;;\nCy;;;Orchard\n", "", "--layout matrix"),
        ("voter,project,approved\na,1,yes\na,1,no\n", "", "both for and against"),
        ("voter,vote\na,1\n", "--column voter=a --column voter=b", "given twice; only vote"),
        ("voter,vote\na,1\n", "--column voter", "expected --column ROLE=TITLE"),
        ("voter,vote\na,1\n", "--column vote=vote --column vote=ward", "'ward', named by"),
        ("voter,vote\na,1\n", "--column selected=won", "'won', named by"),
        ("voter,vote\na,1\n", "--keep status=valid", "'status', named by --keep"),
        ("voter,vote,status\na,1,ok\n", "--keep status=valid", "leaves no ballot"),
        ("voter,vote\na,1\n", "--yes 1", "--yes is for a matrix"),
    ],
)
def test_what_contradicts_itself_is_refused(tmp_path, table, options, cause):
    assert cause in refusal(*tables(tmp_path, PROJECTS, table), *shlex.split(options))


ONE_BALLOT = "voter,vote\na,Slide\n"


@pytest.mark.parametrize(
    ("projects", "options"),
    [
        (
            (
                "ID;Title;Review\n1;Slide;Feasible (700 €)\n2;Kiosk;Phase 2 (1 200 €)\n"
                "3;Moat;Unfeasible\n"
            ),
            "--column cost=Review",
        ),
        ("name;cost\nSlide;about $700\nKiosk;1200 EUR with tax\n", ""),
        ("Project\nSlide ($700)\nKiosk ($1200)\n", ""),
        ("id;title/en;title/ca;budget_amount\n1;Slide;Tobogan;700\n2;Kiosk;Quiosc;1200\n", ""),
        ("id,name,cost\n,,EUR\n1,Slide,700\n2,Kiosk,1200\n", ""),
        ("1,Slide,700\n2,Kiosk,1200\n", ""),
        ("Slide,700\nKiosk,1200\n", ""),
        ("name,cost\nSlide,700\nKiosk,1200\nAll projects,1900\nAvailable budget,1300\n", ""),
        ("ID;Title;Review\n1;Slide;Feasible (700 €)\n2;Kiosk;Feasible (1200 €)\n", ""),
        ("1,Slide,east,700\n2,Kiosk,west,1200\n", "--column name=#2 --column cost=#4"),
        ("id,name,cost,Budget,Upkeep cost\n1,Slide,700,5000,3\n2,Kiosk,1200,5000,4\n", ""),
        (
            "id,name,cost,Final cost\n1,Slide,650,700\n2,Kiosk,1200,1200\n",
            "--column 'cost=Final cost'",
        ),
    ],
)
def test_costs_as_platforms_give_them(tmp_path, projects, options):
    election = converted(tmp_path, projects, ONE_BALLOT, *shlex.split(options))
    assert list(election.costs.values()) == [700, 1200]
    assert election.ballots == ({election.projects[0]},)


@pytest.mark.parametrize(
    "cost",
    [
        "$700k",
        "1.2 million EUR",
        "2 x $350",
        "$600 to $800",
        "Lot 2 700 €",
        "€70 per year",
        "(700 €)",
        "Phase 2",
        "TBD (2026)",
        "saves -$700",
    ],
)
def test_a_phrase_that_is_no_single_price_is_refused(tmp_path, cost):
    projects = f"name;cost\nKiosk;1200\nSlide;{cost}\n"
    assert "line 3: the cost of project 'Slide' is not" in refusal(
        *tables(tmp_path, projects, ONE_BALLOT)
    )


def test_a_name_that_is_also_a_list_of_projects_is_refused(tmp_path):
    projects, ballots = "name;cost\nSlide;7\nPond;8\nSlide, Pond;9\n", "voter;vote\na;Slide, Pond\n"
    assert "also a list of other projects" in refusal(*tables(tmp_path, projects, ballots))


def test_a_name_with_a_comma_can_stand_for_the_id(tmp_path):
    projects = 'Project,Cost\nSlide,700\n"Kiosk, east",1200\n'
    election = converted(tmp_path, projects, 'voter,Slide,"Kiosk, east"\na,0,1\n')
    assert [election.names[project] for project in election.ballots[0]] == ["Kiosk, east"]


@pytest.mark.parametrize(
    ("title", "won", "lost"),
    [
        ("Winner", "Yes", "No"),
        ("Funded", "1", "0"),
        ("Status", "winner", "shortlisted"),
        ("won_at", "2026-05-01", ""),
    ],
)
def test_two_columns_that_could_be_the_result_must_be_told_apart(tmp_path, title, won, lost):
    projects = f"id,name,cost,Selected,{title}\n1,Slide,700,Yes,{won}\n2,Kiosk,1200,Yes,{lost}\n"
    assert f"--column selected={title}" in refusal(*tables(tmp_path, projects, ONE_BALLOT))
    assert converted(tmp_path, projects, ONE_BALLOT, "--column", f"selected={title}").selected == {
        "1"
    }
    assert converted(tmp_path, projects, ONE_BALLOT, "--column", "selected=none").selected is None
    result = run(*tables(tmp_path, projects, ONE_BALLOT), "--column", "selected=Selected")
    assert "cost more than the limit (1,900 against 1,300)" in result.err


@pytest.mark.parametrize(
    ("projects", "option"),
    [
        ("id,cost,Revised cost\n1,650,700\n", "--column 'cost=Revised cost'"),
        ("id,Cost (thousands)\n1,0.7\n", "--limit in the same unit"),
        ("id,Number,cost\n1,2,700\n2,1,90\n", "--column id=Number"),
    ],
)
def test_a_second_column_of_costs_or_ids_must_be_told_apart(tmp_path, projects, option):
    assert option in refusal(*tables(tmp_path, projects, "voter,vote\na,1\n"))


def recalculated(book, value, asks_again):
    """The workbook as another program would save it, with `value` stored for each formula."""
    source, file = zipfile.ZipFile(io.BytesIO(book)), io.BytesIO()
    with zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            text = re.sub(r"</f><v\s*(/>|></v>)", f"</f><v>{value}</v>", source.read(name).decode())
            text = text if value != "" else text.replace("><f>", ' t="str"><f>')
            target.writestr(name, text if asks_again else text.replace('fullCalcOnLoad="1"', ""))
    return file.getvalue()


@pytest.mark.parametrize(
    ("projects", "ballots", "cell"),
    [
        ("id,cost\n1,=7*100\n", "voter,vote\na,1\n", "B2"),
        ("id,cost,selected\n1,700,=1=1\n", "voter,vote\na,1\n", "C2"),
        ("id,cost\n1,700\n", "voter,1\na,1\n=A1,=1\n", "A3"),
        ("id,cost\n1,700\n", "voter,vote,valid\na,1,=1=2\n", "C2"),
    ],
)
def test_a_formula_that_was_never_calculated_is_refused(tmp_path, projects, ballots, cell):
    books = [workbook(projects), workbook(ballots)]
    for value, asks_again in ((None, True), ("0", True)):
        saved_as = [b if value is None else recalculated(b, value, asks_again) for b in books]
        assert f"formula in cell {cell} was never" in refusal(*tables(tmp_path, *saved_as))


def test_a_formula_with_a_value_or_of_no_account_is_read(tmp_path):
    projects = recalculated(workbook("id,cost\n1,=7*100\n2,90\n"), "700", asks_again=False)
    for ballots in (
        recalculated(workbook("voter,1,2\na,1,=T(1)\n"), "", asks_again=False),
        workbook("voter,1,2,Total\na,1,0,=B2+C2\nTotal,=B2,=C2\n"),
    ):
        election = converted(tmp_path, projects, ballots)
        assert (election.costs["1"], election.ballots) == (700, ({"1"},))


TITLES = [
    "project_id",
    "Project ID",
    "id",
    "cost",
    "Cost",
    "name",
    "Title",
    "selected",
    "funded",
    "votes",
    "Votes",
    "nom",
    "",
    "META",
    "a;b",
]
TEXTS = st.sampled_from(
    ["1", "2", "0", "None", "VOTES", "a, b", "a;b", '"q', 'x"', "two\nlines", "1.250", "=1", "é"]
)


@pytest.mark.slow
@settings(max_examples=3 * settings().max_examples)
@given(
    st.lists(st.sampled_from(TITLES), min_size=4, max_size=8),
    st.lists(TEXTS, min_size=1, max_size=3, unique=True),
    st.lists(TEXTS, min_size=1, max_size=3, unique=True),
    st.data(),
)
def test_whatever_is_written_reads_back_as_the_same_election(
    tmp_path_factory, titles, ids, voters, data
):
    folder, draw = tmp_path_factory.getbasetemp(), data.draw
    places = dict(
        zip(
            ["id", "cost", "name", "selected"],
            draw(st.permutations(range(len(titles)))),
            strict=False,
        )
    )
    rows = [[draw(TEXTS) for _ in titles] for _ in ids]
    for row, project in zip(rows, ids, strict=True):
        row[places["id"]], row[places["cost"]] = (
            project,
            draw(st.sampled_from(["7", "1.2500", "€9"])),
        )
        row[places["selected"]] = draw(st.sampled_from(["yes", "0", "2", "won", ""]))
    told = ["id", "cost", *draw(st.sets(st.sampled_from(["name", "selected"])))]
    columns = [f"{role}=#{places[role] + 1}" for role in told]
    columns += [f"{role}=none" for role in places if role not in told]
    votes = [[voter, draw(st.sampled_from(["", *ids]))] for voter in voters]
    (folder / "p").write_text(saved([titles, *rows]), encoding="utf-8")
    (folder / "b").write_text(saved([["voter", "vote"], *votes]), encoding="utf-8")
    choices = Choices.of("list", columns, (), 1, ())
    try:
        election = read_tables(folder / "p", folder / "b", 9, ReadOptions(), choices, {}).election
    except InputError:
        assume(False)
    write(election, folder / "out.pb")
    back = read(folder / "out.pb")
    assert (back, back.names) == (election, election.names)
