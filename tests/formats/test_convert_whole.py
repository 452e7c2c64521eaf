"""`convert` keeps what a table holds, or says what it left. All tables here are invented."""

import csv
import io
import shlex
import unicodedata

import pytest
from hypothesis import given, settings

from pbexact import read, recount
from pbexact.election import vocabulary
from pbexact.election.scores import scores_of
from pbexact.election.traits import voter_columns
from tests.support.converting import converted, tables, workbook
from tests.support.running import refusal, run
from tests.support.strategies import SEEDS

PROJECTS = "id;name;cost\n7;Slide;700\n8;Kiosk;1200\n9;Orchard;90\n"


def resaved(table):
    """The same table as other programs and people save it."""
    rows = [line.split(";") for line in table.splitlines()]

    def saved(rows, delimiter=";", end="\n"):
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter, lineterminator=end).writerows(rows)
        return text.getvalue()

    blank = [""] * len(rows[0])
    yield table
    yield saved(rows, ",", "\r\n").encode("utf-8-sig")
    yield saved(rows, "\t").encode("utf-16")
    yield unicodedata.normalize("NFD", table.upper())
    yield saved([blank, rows[0], blank, *rows[1:], blank])
    yield f"Spring vote\n\n{table}"
    yield saved([["Votes", *blank[1:]], *rows], ",")


def summary_of(election):
    scores = " ".join(str(score) for score in scores_of(election).values())
    ballots = " ".join("".join(sorted(ballot)).lower() for ballot in election.ballots)
    return f"{election.meta['vote_type']} {scores}: {ballots}"


TICKS = "approval 2 1 2: 78 9 79"
POINTS = "scoring 7 1 9: 78 9 79"
RANKS = "ordinal 2 2 3: 78 9 79"
AGAINST = "scoring 1 0 2: 78 9 79"
PAIRS = "voter;project_id;{}\na;7;{}\na;8;{}\nb;9;{}\nc;7;{}\nc;9;{}\n"
# The table, the options, and what it must give.
KEPT = {
    "points in a matrix": ("voter;7;8;9\na;5;1;0\nb;;;6\nc;2;;3\n", "", POINTS),
    "points in pairs": (PAIRS.format("points", 5, 1, 6, 2, 3), "", POINTS),
    "points in Czech": (PAIRS.format("Počet bodů", 5, 1, 6, 2, 3), "", POINTS),
    "points by name": (PAIRS.format("pisteet", 5, 1, 6, 2, 3), "--column mark=pisteet", POINTS),
    "points given twice": (PAIRS.format("points", 5, 1, 2, 2, 3) + "b;9;4\n", "", POINTS),
    "points beside a list": ("voter;vote;Punkte\na;7,8;5,1\nb;9;6\nc;7,9;2,3\n", "", POINTS),
    "halves": (PAIRS.format("score", "0,5", 1, 1, 1, 1), "", "scoring 3/2 1 2: 78 9 79"),
    "grades": (
        "voter;7;8;9\na;top;fair;\nb;;;top\nc;fair;poor;fair\n",
        "--mark top=3 --mark fair=1 --mark poor=-1",
        "scoring 4 0 4: 78 9 79",
    ),
    "ranks in columns": ("voter;1st choice;2nd choice\na;8;7\nb;9;\nc;9;7\n", "", RANKS),
    "choices out of order": ("voter;Wybór 1;Wybór 2\na;8;7\nb;9;\nc;9;7\n", "", RANKS),
    "choices in order": ("voter;Choice 1;Choice 2\na;7;8\nb;9;\nc;7;9\n", "", TICKS),
    "ranks in pairs": (PAIRS.format("rank", 2, 1, 1, 2, 1), "", RANKS),
    "ranks that tie": (PAIRS.format("rank", 1, 1, 1, 2, 1), "", "ordinal 3 2 3: 78 9 79"),
    "ranks in a matrix": (
        "voter;Rank [Slide];Rank [Kiosk];Rank [Orchard]\na;2;1;\nb;;;1\nc;2;;1\n",
        "",
        RANKS,
    ),
    "ranks on request": ("voter;vote\na;8,7\nb;9\nc;9,7\n", "--vote-type ordinal", RANKS),
    "points dropped on request": (
        PAIRS.format("points", 5, 1, 6, 2, 3),
        "--vote-type approval",
        TICKS,
    ),
    "minus marks": ("voter;7;8;9\na;1;1;0\nb;-1;0;1\nc;1;-1;1\n", "", AGAINST),
    "words against": (
        "voter;7;8;9\na;pour;pour;\nb;contre;;pour\nc;pour;contre;pour\n",
        "",
        AGAINST,
    ),
    "a list of those against": ("voter;vote;Votes against\na;7,8;\nb;9;7\nc;7,9;8\n", "", AGAINST),
    "signs as titles": ("voter;Głos (+);Głos (-)\na;7,8;\nb;9;7\nc;7,9;8\n", "", AGAINST),
    "for and against": ("voter;Votes for;Votes against\na;7;8\nb;9;\n", "", "scoring 1 -1 1: 7 9"),
    "columns for and against": (
        "voter;For [7];For [8];For [9];Against [7];Against [8]\na;x;x;;;\nb;;;x;x;\nc;x;;x;;x\n",
        "",
        AGAINST,
    ),
    "points in the titles": (
        "voter;Vote (3 points);Vote (1 point)\na;7;8\nb;9;\nc;9;7\n",
        "",
        "scoring 4 1 6: 78 9 79",
    ),
    "points after each slot": (
        "voter;Project 1;Points 1;Project 2;Points 2\na;7;5;8;1\nb;9;6;;\nc;Slide;2;9;3\n",
        "",
        POINTS,
    ),
    "a kind after each slot": (
        "voter;Vote 1;Type;Vote 2;Kind\na;Slide;for;Kiosk;against\nb;Orchard;for;Slide;for\n",
        "",
        "scoring 2 -1 1: 7 79",
    ),
    "ranks from 0": (PAIRS.format("position", 1, 0, 0, 1, 0), "--column mark=position", RANKS),
    "ranks after a question": ("id;Order [Rank 1];Order [Rank 2]\na;8;7\nb;9;\nc;9;7\n", "", RANKS),
    "a polling place": (PAIRS.format("Miejsce", 2, 2, 1, 3, 3), "", TICKS),
    "a form's own score": ("Time;Score;vote\n9:00;0;7\n9:01;0;9\n", "", "approval 1 0 1: 7 9"),
    "codes for no answer": ("voter;7;8;9\na;1;1;-99\nb;-99;-99;1\nc;1;-99;1\n", "", TICKS),
    "ids as ticks": ("voter;Slide;Kiosk;Orchard\na;7;8;\nb;;;9\nc;7;;9\n", "", TICKS),
    "a cost that was changed": ("voter;7;8;9\na;700;1300;0\nb;0;0;90\nc;700;0;90\n", "", TICKS),
    "names after other numbers": (
        "voter;7) Orchard;8) Slide;9) Kiosk\na;;x;x\nb;x;;\nc;x;x;\n",
        "",
        TICKS,
    ),
    "costs as ticks": ("voter;7;8;9\na;700;1 200;0\nb;0;0;90 €\nc;700;0;90\n", "", TICKS),
    "a part of a cost": (PAIRS.format("value", 700, 600, 90, 700, 90), "", TICKS),
    "zeros added": ("voter;007;008;009\na;x;x;\nb;;;x\nc;x;;x\n", "", TICKS),
    "words before ids": ("voter;Hanke 7;Hanke 8;Hanke 9\na;1;1;0\nb;0;0;1\nc;1;0;1\n", "", TICKS),
    "words around ids": (
        "voter;for no. 9?;for no. 8?;for no. 7?\na;0;1;5\nb;6;0;0\nc;3;0;2\n",
        "",
        POINTS,
    ),
    "slots that are projects": ("voter;vote_7;vote_8;vote_9\na;1;1;\nb;;;1\nc;1;;1\n", "", TICKS),
    "words around names": (
        "voter;Back Slide now;Back Kiosk now;Back Orchard now\na;x;x;\nb;;;x\nc;x;;x\n",
        "",
        TICKS,
    ),
    "voters in columns": ("Project;Ann;Bo;Cy\nSlide;x;;x\nKiosk;x;;\nOrchard;;x;x\n", "", TICKS),
    "voters in columns, with more": (
        "project_id;name;cost;1;2;3;Total\n7;Slide;700;5;0;2;7\n8;Kiosk;1200;1;0;0;1\n"
        "9;Orchard;90;0;6;3;9\n",
        "",
        POINTS,
    ),
    "voters in columns, on request": (
        "id;a;b;c\n7;1;0;1\n8;1;0;0\n9;0;1;1\n",
        "--transpose",
        TICKS,
    ),
}


@pytest.mark.parametrize("kind", KEPT)
def test_each_layout_gives_its_scores_however_it_is_saved(tmp_path, kind):
    table, options, expected = KEPT[kind]
    for saved in resaved(table):
        election = converted(tmp_path, PROJECTS, saved, *shlex.split(options))
        assert summary_of(election) == expected, saved


@pytest.mark.parametrize("layout", ["list", "pairs", "matrix", "transposed"])
@settings(max_examples=settings().max_examples // 5)
@given(rng=SEEDS)
def test_random_points_come_through_every_layout(tmp_path_factory, layout, rng):
    marks = [0, 0, 0, 1, 3, 4, 10, -1, -2]
    ballots = {f"v{n}": {p: rng.choice(marks) for p in "789"} for n in range(rng.randint(2, 6))}
    ballots["v0"]["7"] = 12
    cast = {
        voter: {p: n for p, n in ballot.items() if n} or {"7": 0}
        for voter, ballot in ballots.items()
    }
    rows = {
        "list": [("voter", "vote", "points")]
        + [(v, ",".join(b), ",".join(map(str, b.values()))) for v, b in cast.items()],
        "pairs": [("voter", "project", "points")]
        + [(v, *vote) for v, ballot in cast.items() for vote in ballot.items()],
        "matrix": [("voter", *"789"), *((v, *b.values()) for v, b in ballots.items())],
        "transposed": [
            ("project", *ballots),
            *((p, *(b[p] for b in ballots.values())) for p in "789"),
        ],
    }[layout]
    table = "".join(";".join(map(str, row)) + "\n" for row in rows)
    election = converted(tmp_path_factory.getbasetemp(), PROJECTS, table)
    assert scores_of(election) == {p: sum(b[p] for b in ballots.values()) for p in "789"}
    assert election.ballots == tuple({p for p in b if b[p] > 0} for b in ballots.values())


@pytest.mark.parametrize(
    ("table", "totals", "expected"),
    [
        ("voter;vote\na;8,7\nb;9\nc;9,7\n", (2, 2, 3), RANKS),
        ("voter;vote\na;8,7\nb;9\nc;9,7\n", (2, 1, 2), TICKS),
        ("voter;7;8;9\na;2;1;\nb;;;1\nc;2;;1\n", (2, 2, 3), RANKS),
        ("voter;7;8;9\na;2;1;\nb;;;1\nc;2;;1\n", (4, 1, 2), "scoring 4 1 2: 78 9 79"),
    ],
)
def test_the_totals_tell_ranks_from_ticks_and_points(tmp_path, table, totals, expected):
    projects = "id;cost;votes\n7;700;{}\n8;1200;{}\n9;90;{}\n".format(*totals)
    election = converted(tmp_path, projects, table)
    assert (summary_of(election), recount(election).discrepancies) == (expected, ())


def test_counted_ballots_keep_their_points_and_the_citys_rules_go_into_the_file(tmp_path):
    projects = "id;cost;selected\n7;700;1\n8;1200;0\n9;90;0\n"
    table = "vote;points;count\n7,9;3,1;2\n8;1;5\n"
    rules = ["--rule", "Greedy no skip", "--threshold", "3"]
    election = converted(tmp_path, projects, table, *rules)
    assert (election.counts, scores_of(election)) == ((2, 5), {"7": 6, "8": 5, "9": 2})
    result = recount(election)
    assert (result.status, result.rule, result.ineligible) == ("matches", rules[1], ("9",))
    assert converted(tmp_path, projects, table, *rules, "--eligible-only").projects == ("7", "8")
    again = ["convert", tmp_path / "out.pb", "-o", tmp_path / "again.pb", "--rule", "lotery"]
    assert "cannot recount by the rule 'lotery'" in run(*again).err
    assert read(tmp_path / "again.pb").meta["rule"] == "lotery"


@pytest.mark.parametrize(
    ("table", "options", "traits"),
    [
        (
            "voter;vote;Wiek;Płeć;Dzielnica;Kod pocztowy\na;7;31;K;Las;1\nb;8;;M;Rynek;2\n",
            "",
            {"age": ["31", ""], "sex": ["K", "M"], "district": ["Las", "Rynek"]},
        ),
        (
            "voter;project_id;Age group;Quartier;District\n"
            "a;7;18-29;Gare;N\na;8;;Gare;S\nb;8;60+;Port;S\n",
            "",
            {"age": ["18-29", "60+"], "neighborhood": ["Gare", "Port"]},
        ),
        (
            "voter;vote;Ikä;Alue;sex\na;7;31;N;f\nb;8;45;S;m\n",
            "--column age=Ikä --column place=Alue --column sex=none",
            {"age": ["31", "45"], "district": ["N", "S"]},
        ),
    ],
)
def test_voters_keep_their_age_sex_and_place(tmp_path, table, options, traits):
    election = converted(tmp_path, PROJECTS, table, *shlex.split(options))
    assert voter_columns(election, ["age", "sex", "neighborhood", "district"]) == traits


def marked(title, good, bad, more=0):
    rows = [f"x;8;{bad}", f"a;7,8;{good}", f"b;9;{good}", f"c;7,9;{good}"]
    return "\n".join([f"voter;vote;{title}", *rows, *(f"d{n};;{good}" for n in range(more))]) + "\n"


@pytest.mark.parametrize(
    ("title", "good", "bad", "more"),
    [
        ("Bulletin", "exprimé", "nul", 0),
        ("Stimmzettel", "gültig", "ungültig", 0),
        ("Lístek", "platný", "neplatný", 0),
        ("Röst", "giltig", "ogiltig", 0),
        ("Szavazat", "érvényes", "érvénytelen", 0),
        ("Stemme", "er gyldig", "er ikke gyldig", 0),
        ("Бюллетень", "действителен", "недействителен", 0),
        ("Weryfikacja PESEL", "OK", "błąd", 0),
        ("Gyldig", "1", "0", 0),
        ("Uznany", "tak", "nie", 0),
        ("Tila", "hyväksytty", "hylätty", 30),
    ],
)
def test_a_mark_of_validity_stops_it_in_any_language(tmp_path, title, good, bad, more):
    for saved in resaved(marked(title, good, bad, more)):
        message = refusal(*tables(tmp_path, PROJECTS, saved))
        assert vocabulary.folded(f"{title}={good}") in vocabulary.folded(message), saved
        election = converted(tmp_path, PROJECTS, saved, "--keep", f"{title}={good}")
        assert summary_of(election).rstrip() == TICKS


@pytest.mark.parametrize(
    ("title", "one", "other"),
    [
        ("Sukupuoli", "male", "female"),
        ("Kanava", "online", "offline"),
        ("Employment", "employed", "unemployed"),
        ("Mood", "Satisfied", "Dissatisfied"),
        ("Good idea", "Agree", "Disagree"),
        ("Vote type", "paper", "online"),
        ("Verification method", "sms", "letter"),
        ("Cyclist", "yes", "no"),
        ("Puoli", "Itä", "Länsi"),
        ("Did you enjoy it?", "1", "0"),
    ],
)
def test_another_column_of_two_values_is_named_and_does_not_stop_it(tmp_path, title, one, other):
    code, _, err = run(*tables(tmp_path, PROJECTS, marked(title, one, other)))
    assert (code, f"not used, and not copied: {title!r}" in err) == (0, True)


def test_the_totals_show_whether_a_column_marks_ballots_that_do_not_count(tmp_path):
    projects = "id;cost;votes\n7;700;2\n8;1200;{}\n9;90;2\n"
    hidden = marked("Tila", "hyväksytty", "hylätty")
    assert "Tila=hyväksytty" in refusal(*tables(tmp_path, projects.format(1), hidden))
    assert converted(tmp_path, projects.format(2), marked("Tila", "oma", "ei oma")).num_voters == 4


@pytest.mark.parametrize(
    ("table", "options"),
    [
        (
            PAIRS.format("laji", *["puolesta"] * 5) + "b;7;vastaan\nc;8;vastaan\n",
            "--mark puolesta=1 --mark vastaan=-1",
        ),
        (PAIRS.format("Forma", *["kladný"] * 5) + "b;7;záporný\nc;8;záporný\n", ""),
        (PAIRS.format("typ", *["za"] * 5) + "b;7;przeciw\nc;8;przeciw\n", ""),
        (PAIRS.format("pisteet", 1, 1, 1, 1, 1) + "b;7;-1\nc;8;-1\n", ""),
    ],
)
def test_a_kind_of_vote_stops_it_until_its_column_is_named(tmp_path, table, options):
    column = f"--column mark={table.split()[0].split(';')[2]}"
    assert column in refusal(*tables(tmp_path, PROJECTS, table))
    election = converted(tmp_path, PROJECTS, table, *shlex.split(f"{column} {options}"))
    assert summary_of(election) == AGAINST


@pytest.mark.parametrize(
    "table",
    [
        PAIRS.format("Luokka", "play", "food", "green", "play", "green"),
        PAIRS.format("Nimi", "Slide", "Kiosk", "Orchard", "Slide", "Orchard"),
        PAIRS.format("Aika", "9:01", "9:02", "9:07", "9:30", "9:31"),
        PAIRS.format("seq", 1, 2, 1, 1, 2),
    ],
)
def test_what_is_about_the_project_or_the_row_is_no_kind_of_vote(tmp_path, table):
    projects = "id;name;cost;type\n7;Slide;700;play\n8;Kiosk;1200;food\n9;Orchard;90;green\n"
    assert summary_of(converted(tmp_path, projects, table)) == TICKS


VOTES = "voter;vote\na;7,8\nb;9\nc;7,9\n"


def with_columns(**columns):
    lines = zip(
        PROJECTS.splitlines(), *([t, *c.split(",")] for t, c in columns.items()), strict=True
    )
    return "".join(";".join(line) + "\n" for line in lines)


@pytest.mark.parametrize(
    ("columns", "said"),
    [
        ({"Raati": "Yes,No,Yes"}, "pass --column selected=Raati"),
        ({"Päätös": "toteutetaan,hylätty,toteutetaan"}, "'Päätös' could be a result"),
        ({"Ääniä": "40,11,32"}, "'Ääniä' could hold totals, which would disagree"),
        ({"Ääniä": "2,1,2"}, "'Ääniä' has totals that agree"),
        (
            {"Stimmen": "2,1,3"},
            "'Stimmen' disagree with the ballots for 1 project (9: 3 against 2)",
        ),
        ({"Online votes": "2,1,2", "Paper votes": "0,4,0"}, "under 'Paper votes' disagree"),
        ({"Incompatible": "No,Yes,No"}, "whatever the column 'Incompatible' says: '8'"),
        ({"Contact": "a@example.org,,"}, "e-mail addresses, under 'Contact'"),
        ({f"c{n}": "a,b,c" for n in range(12)}, "'c10' and 'c11'"),
    ],
)
def test_a_column_of_the_projects_that_is_not_used_is_told(tmp_path, columns, said):
    code, _, err = run(*tables(tmp_path, with_columns(**columns), VOTES))
    assert (code, said in err) == (0, True), err


@pytest.mark.parametrize(
    ("columns", "options", "wrong"),
    [
        ({"Online votes": "1,1,0", "Paper votes": "1,0,2"}, [], None),
        ({"Liczba głosów": "2,1,1 250"}, [], "Liczba głosów"),
        ({"Ääniä": "40,11,32"}, ["--column", "total=Ääniä"], "Ääniä"),
        ({"Ääniä": "2,1,2"}, ["--column", "total=Ääniä"], None),
    ],
)
def test_a_recount_compares_the_same_totals(tmp_path, columns, options, wrong):
    err = run(*tables(tmp_path, with_columns(**columns), VOTES), *options).err
    out = run("recount", tmp_path / "out.pb").out
    assert ("disagree with" in err, "No total or limit" not in out) == (bool(wrong),) * 2
    assert not wrong or f"{wrong}' column disagrees" in out


def test_a_recount_does_not_vouch_for_totals_that_it_did_not_find(tmp_path):
    converted(tmp_path, with_columns(Ääniä="40,11,32"), VOTES)
    assert "has no column of votes or scores" in run("recount", tmp_path / "out.pb").out


@pytest.mark.parametrize(
    ("title", "cells", "options"),
    [
        ("Résultat", "lauréat,non retenu,Lauréat", ""),
        ("Stav", "vybráno,nevybráno,vybráno", ""),
        ("Ergebnis", "gewählt,nicht gewählt,gewählt", ""),
        ("Tulos", "valittu,ei valittu,valittu", "--column selected=Tulos"),
        (
            "Tulos",
            "toteutuu,hylätty,osittain",
            "--column selected=Tulos --won toteutuu --won osittain",
        ),
    ],
)
def test_a_result_in_other_words(tmp_path, title, cells, options):
    projects = with_columns(**{title: cells})
    assert converted(tmp_path, projects, VOTES, *options.split()).selected == {"7", "9"}
    if "--won" in options:
        assert "line 2: selected is" in refusal(
            *tables(tmp_path, projects, VOTES), *options.split()[:2]
        )


def test_a_result_that_is_a_number_of_votes_is_not_taken_for_marks(tmp_path):
    assert converted(tmp_path, with_columns(Wynik="2,1,2"), VOTES).selected is None


@pytest.mark.parametrize(
    ("table", "outcome"),
    [
        ("Sex;7;8;9;Sent\nf;3;0;0;9:00\nm;0;2;0;9:01\n;3;2;0;9:05\n", 3),
        ("Sex;7;8;9\nf;700;0;0\nm;0;0;90\n;700;0;90\n", "line 4"),
        ("Slide;Kiosk;Orchard\n3;0;0\n1;1;0\n4;1;0\n", "line 4"),
        ("voter;7;8;9\nAnn;3;0;0\nBo;1;1;0\nCy;4;1;0\n", 3),
        ("voter;7;8;9\nAnn;1;0;0\nBo;1;1;0\nCy;2;1;0\n", "line 4"),
        ("voter;7;8;9\nAnn;1;0;0\nBo;1;1;0\nPrice;1;0;1\n", "line 4"),
        ("voter;vote\nAnn;7\nBo;8\nSum;9\n", "line 4"),
        ("voter;7;8;9;Sent\nPrice;1;0;1;9:00\nAnn;1;0;0;9:01\nSum;1;1;0;9:02\n", 3),
        ("Slide;Kiosk;Orchard\n3;0;0\n1;2;0\n4;2;0\n", 2),
        ("Slide;Kiosk;Orchard\n" + "3;0;0\n1;1;0\n" * 3 + "12;3;0\n", 6),
        ("voter;7;8;9\nAnn;1;0;0\nBo;1;1;0\nSum;2;1;0\n", 2),
    ],
)
def test_a_row_is_taken_for_totals_only_where_it_could_be_no_ballot(tmp_path, table, outcome):
    if isinstance(outcome, int):
        assert converted(tmp_path, PROJECTS, table).num_voters == outcome
    else:
        message = refusal(*tables(tmp_path, PROJECTS, table))
        assert outcome in message
        assert converted(tmp_path, PROJECTS, table, *message.split()[-2:]).num_voters == 3


WARDS = "id;name;cost;Ward\n7;Slide;700;East\n8;Kiosk;1200;East\n9;Orchard;90;West\n"


@pytest.mark.parametrize(
    ("projects", "table"),
    [
        (WARDS, "voter;vote;Ward\na;7,8;East\nb;9;West\nc;7,9;EAST\n"),
        (WARDS, "voter;Ward;Slide;Kiosk;Orchard\na;East;1;1;0\nb;West;0;0;1\nc;East;1;0;0\n"),
        (WARDS, "voter;Ward;Slide;Kiosk\na;East;1;1\nb;West;0;0\nc;East;1;0\n"),
        (
            WARDS.replace("9;Orchard", "7;Kiosk"),
            "voter;vote;Ward\na;7,Kiosk;East\nb;7;West\nc;7;East\n",
        ),
    ],
)
def test_keep_narrows_the_projects_too(tmp_path, projects, table):
    election = converted(tmp_path, projects, table, "--keep", "ward=east")
    assert (dict(election.costs), election.ballots) == ({"7": 700, "8": 1200}, ({"7", "8"}, {"7"}))


def test_keep_leaves_the_projects_where_their_column_is_another_thing(tmp_path):
    table = "voter;vote;Ward\na;7,9;East\nb;9;North\n"
    assert len(converted(tmp_path, WARDS, table, "--keep", "#3=East").projects) == 3
    assert len(converted(tmp_path, WARDS, table, "--keep", "Ward=North").projects) == 3
    assert "1 vote for them" in run(*tables(tmp_path, WARDS, table), "--keep", "Ward=East").err


@pytest.mark.parametrize(
    "titles",
    ["Pump (1);Pump (2)", "Pump;Pump.1", "Pump_1;Pump_2", "Which? [Pump];Which? [Pump] 2"],
)
def test_numbered_twins_go_in_the_order_of_their_table(tmp_path, titles):
    projects = "id;name;cost\nn;Pump;70\nk;Kiosk;120\ns;Pump;90\n"
    for saved in resaved(f"voter;{titles};Kiosk\na;1;0;1\nb;0;1;0\n"):
        assert summary_of(converted(tmp_path, projects, saved)).endswith(": kn s"), saved


def test_ids_keep_their_zeros_where_the_ballots_lost_them(tmp_path):
    projects = "id;cost\n007;1\n010;1\n0010;1\n"
    assert converted(tmp_path, projects, "voter;vote\na;7,010\n").ballots == ({"007", "010"},)
    assert "leading zeros of '010'" in refusal(*tables(tmp_path, projects, "voter;vote\na;10\n"))


def test_numbered_questions_are_not_taken_for_projects_1_2_3(tmp_path):
    projects, table = "id;cost\n1;1\n2;1\n3;1\n", "voter;Q1;Q2;Q3\na;5;4;4\nb;2;5;1\n"
    assert "--layout" in refusal(*tables(tmp_path, projects, table))


def test_a_workbook_with_hidden_rows_and_several_sheets(tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    book = openpyxl.load_workbook(
        io.BytesIO(workbook(PROJECTS.replace(";", ","), *["voter,vote\na,7\nb,8\n"] * 2))
    )
    for sheet, name in zip(book.worksheets[1:], ["Projects", "Web", "Paper"], strict=True):
        sheet.title = name
    book["Web"].row_dimensions[3].hidden = True
    book.save(file := io.BytesIO())
    command = tables(tmp_path, file.getvalue(), file.getvalue())
    assert "name one with --sheet" in refusal(*command)
    assert "did you mean 'Paper'" in refusal(*command, "--sheet", "Web", "--sheet", "Papr")
    web, paper = (run(*command, "--sheet", name).err for name in ("web", "Paper"))
    assert "read 'Projects' and 'Web', and not 'Paper'" in web
    assert ("1 hidden row (3)" in web, "hidden row" in paper) == (True, False)


@pytest.mark.parametrize(("header", "beside"), [("# RELATED FILES: w.dat\n", "x"), ("", "e.dat")])
def test_weights_beside_a_preflib_file_are_told(tmp_path, header, beside):
    (tmp_path / "e.cat").write_text(f"{header}# NUMBER ALTERNATIVES: 2\n3: {{1, 2}}\n")
    (tmp_path / beside).write_text("")
    err = run("convert", tmp_path / "e.cat", "--committee-size", 1, "-o", tmp_path / "e.pb").err
    assert ".dat' may give the voters weights" in err


HEAD = "META\nkey;value\nbudget;9\nPROJECTS\nproject_id;cost\n7;7\n8;2\n9;3\nVOTES\n"


@pytest.mark.parametrize(
    ("votes", "expected"),
    [
        (PAIRS.format("score", 5, 1, 6, 2, 3), POINTS),
        ("voter_id;vote\na;7\na;8\nb;9\nc;7\nc;9\n", TICKS),
    ],
)
def test_a_pb_file_with_a_row_for_each_vote_is_refused_and_can_be_converted(
    tmp_path, votes, expected
):
    (path := tmp_path / "e.pb").write_text(HEAD + votes)
    assert "pbexact convert FILE --layout pairs" in refusal("check", path)
    assert run("convert", path, "--layout", "pairs", "-o", tmp_path / "out.pb").code == 0
    assert summary_of(read(tmp_path / "out.pb")) == expected


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (f"{HEAD}voter_id;vote\na;7,8;3,1\n", 10),
        (HEAD.replace("7;7", "7;7;1") + "voter_id;vote\n", 5),
    ],
)
def test_a_header_that_is_one_title_short_is_named(tmp_path, text, line):
    (path := tmp_path / "e.pb").write_text(text)
    assert f"the header on line {line} lacks a title" in refusal("check", path)


@pytest.mark.parametrize("kind", ["pb", "table", "cat"])
def test_too_many_ballots_are_refused_before_any_is_read(tmp_path, monkeypatch, kind):
    monkeypatch.setattr("pbexact.formats.rows.MAX_BALLOTS", 3)
    path, rows = tmp_path / "e", ['a;9;"two\nlines"\n', "\n;;\n", "b;9;\n", "c;9;\n"]

    def command(extra):
        table = "".join(["voter_id;vote;note\n", *rows, extra])
        if kind == "table":
            return tables(tmp_path, PROJECTS, table)
        cat = "# NUMBER ALTERNATIVES: 2\n" + "1: 1\n" * 3 + extra
        path.write_text(HEAD + table if kind == "pb" else cat)
        return ["convert", path, "--committee-size", 1, "-o", tmp_path / "out.pb"]

    assert run(*command("")).code == 0
    assert "more than 3 ballots" in refusal(*command("d;no such project;\n"))


def test_no_word_of_the_vocabulary_has_two_opposite_meanings():
    known = vocabulary.known
    for one, other in [
        (known("yes", "for"), known("no", "against", "no_opinion", "missing")),
        (known("won"), known("lost")),
        (known("valid"), known("not_valid", "not_valid_as_a_status")),
        (known("counts"), known("does_not_count")),
        (known("male"), known("female")),
    ]:
        assert one.isdisjoint(other)
    assert all("" not in known(name) for name in vocabulary._lists())


@pytest.mark.parametrize(
    ("table", "named"),
    [
        (PAIRS.format("Number of votes", 3, 1, 2, 2, 4), "--column 'mark=Number of votes'"),
        (PAIRS.format("coins", 300, 100, 250, 150, 250), "--column mark=coins"),
        (PAIRS.format("Ocena", *["10 pkt", "5 pkt"] * 2, "7 pkt"), "--column mark=Ocena"),
        (PAIRS.format("position", 0, 1, 0, 0, 1), "--column mark=position"),
        ("voter;vote;Druh hlasu\na;7;A\nb;8;B\n", "--column 'mark=Druh hlasu'"),
        ("voter;vote;Date de soumission\na;7;2031-01-01\nb;8;\n", "--keep"),
        ("vote;Liczba kart\n7;12\n8;7\n", "--column 'count=Liczba kart'"),
        ("voter;7;8;9\na;1;0;0\nb;1;1;0\nItä;2;1;0\nc;0;0;1\nd;1;0;1\n", "line 4"),
        ("Project;Ann;Bo;Feasible\nSlide;x;;yes\nKiosk;x;x;no\nOrchard;;x;yes\n", "'Feasible'"),
        ("Project;Online;Paper\nSlide;120;14\nKiosk;80;3\nOrchard;7;7\n", "'Online'"),
    ],
)
def test_what_could_change_the_ballots_stops_it(tmp_path, table, named):
    assert named in refusal(*tables(tmp_path, PROJECTS, table))


def test_keep_does_not_drop_a_winner_for_its_status(tmp_path):
    projects, table = (
        "id;cost;Status\n7;5;accepted\n8;5;winner\n",
        "voter;vote;Status\na;7,8;accepted\n",
    )
    assert converted(tmp_path, projects, table, "--keep", "Status=accepted").projects == ("7", "8")


def test_a_number_under_a_missing_title_is_not_joined_to_a_name(tmp_path):
    head = "META\nbudget;9\nPROJECTS\nproject_id;cost;name\n1;7;600;Slide\n"
    (path := tmp_path / "e.pb").write_text(f"{head}VOTES\nvoter_id;vote\na;1\n")
    assert "lacks a title" in refusal("check", path)


def test_the_rows_of_a_ranking_are_joined_in_their_order(tmp_path):
    head = HEAD.replace("budget;9", "budget;9\nvote_type;ordinal")
    (path := tmp_path / "e.pb").write_text(f"{head}voter_id;vote\na;8\na;7\nb;9\nc;9\nc;7\n")
    run("convert", path, "--layout", "pairs", "-o", tmp_path / "out.pb")
    assert summary_of(read(tmp_path / "out.pb")) == RANKS
