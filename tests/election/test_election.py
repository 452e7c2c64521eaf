import doctest
import importlib
import pickle
import pkgutil
from decimal import Decimal
from fractions import Fraction

import pytest

import pbexact
from pbexact import Election, InputError, check
from pbexact.election.naming import compared
from pbexact.words.figures import exact, readable
from tests.support.paths import TOWN


@pytest.mark.parametrize("tenth", [0.1, "0.1", "1e-1", "1/10", Decimal("0.1"), Fraction(1, 10)])
def test_every_kind_of_amount_is_exact(tenth):
    assert Election({"a": tenth}, [[]], tenth).costs["a"] == Fraction(1, 10)


@pytest.mark.parametrize(
    ("amount", "in_json", "for_people"),
    [
        (Fraction(2501, 2), "1250.5", "1,250.50 EUR"),
        (Fraction(1000, 3), "1000/3", "about 333.33 EUR"),
        (Fraction(10**20), "1" + "0" * 20, "100,000,000,000,000,000,000 EUR"),
    ],
)
def test_amounts_are_written_exactly_or_said_to_be_rounded(amount, in_json, for_people):
    assert (exact(amount), readable(amount, "EUR")) == (in_json, for_people)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"costs": {"a": -1}}, "negative"),
        ({"costs": {"a": float("nan")}}, "not an amount"),
        ({"costs": {"a": True}}, "not an amount"),
        ({"costs": {"a": Decimal("1e999999999")}}, "more than 500 digits"),
        ({"costs": {1: 1, "1": 2}}, "repeated"),
        ({"costs": {}, "ballots": [[]]}, "no projects"),
        ({"ballots": []}, "no voters"),
        ({"ballots": ["a"]}, "must be a list or set"),
        ({"ballots": [["A"]]}, "did you mean 'a'"),
        ({"counts": [0]}, "1 or more"),
        ({"counts": [1, 1]}, "2 counts"),
    ],
)
def test_a_bad_election_is_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        Election(**{"costs": {"a": 1}, "ballots": [["a"]], "limit": 1} | changes)


def test_integer_ids_work_as_strings_do():
    election = Election({1: 1, 2: 1}, [{1}, {"2"}], 2)
    assert pbexact.check(election, [1]).witness.projects == ("2",)


def test_an_election_is_immutable_and_can_be_pickled():
    town = pbexact.read(TOWN)
    with pytest.raises(TypeError):
        town.costs["1"] = 0
    assert pickle.loads(pickle.dumps(town)) == town


def test_results_display_as_short_escaped_tables_and_nothing_prints(capsys):
    election = Election(dict.fromkeys(["<i>", *range(50)], 1), [{"<i>"}], 1)
    verdicts = pbexact.check_all(election, [])
    shown = [election, verdicts, verdicts["bpjr-l"], verdicts["bpjr-l"].witness]
    shown += [pbexact.compute(election, "gpseq"), pbexact.find(election, "bjr")]
    for result in shown:
        assert "&lt;i&gt;" in result._repr_html_()
    shown += [pbexact.verify(election, pbexact.certify(election, [])), pbexact.audit(TOWN)]
    shown += [pbexact.separate(satisfies="bjr", violates=name) for name in ("bjr-w", "bpjr")]
    for result in shown:
        assert "<i>" not in result._repr_html_()
        assert 1 <= result._repr_html_().count("<tr>") <= 14
    assert capsys.readouterr() == ("", "")


def test_every_public_name_loads():
    assert [getattr(pbexact, name).__name__ for name in pbexact.__all__] == pbexact.__all__


def test_the_docstrings_examples_run():
    modules = pkgutil.walk_packages(pbexact.__path__, "pbexact.")
    results = [doctest.testmod(importlib.import_module(module.name)) for module in modules]
    assert sum(result.attempted for result in results) > 5
    assert not any(result.failed for result in results)


@pytest.mark.parametrize(
    ("amounts", "told"),
    [
        (["110501.19925"], ["about 110,501 PLN"]),
        (["308151.26", "0.0004567"], ["308,151.26 PLN", "about 0.00046 PLN"]),
        (["3000.499", "3000.45"], ["about 3,000.50 PLN", "3,000.45 PLN"]),
        (["2999.9996", "3000"], ["2,999.9996 PLN", "3,000 PLN"]),
    ],
)
def test_money_is_rounded_only_as_far_as_its_order_shows(amounts, told):
    election = Election({"a": 1}, [{"a"}], 1, meta={"currency": "PLN"})
    assert compared(election, *map(Fraction, amounts)) == told


def test_a_share_that_just_pays_does_not_look_too_small():
    election = Election({"a": "3000.40"}, [{"a"}, (), ()], "9001.30")
    assert "(3,000.4). Their share of the limit is about 3,000.43," in check(election, []).story()
