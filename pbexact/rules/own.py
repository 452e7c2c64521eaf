"""A rule of the user's own: a function from an election to the funded ids."""

import pickle
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from pbexact.election.election import Election, in_order
from pbexact.election.naming import compared, tell_excesses
from pbexact.rules.outcome import Outcome
from pbexact.runtime.errors import ArgumentError, InputError, described
from pbexact.words.text import harmless

RuleFunction = Callable[[Election], Any]


class RuleError(InputError):
    """A user's rule gave no budget for an election."""


@dataclass(frozen=True)
class OwnRule:
    name: str
    function: RuleFunction

    @classmethod
    def of(cls, function: RuleFunction) -> "OwnRule":
        named = function.func if isinstance(function, partial) else function
        return cls(harmless(str(getattr(named, "__name__", type(named).__name__))), function)

    def budget(self, election: Election) -> tuple[str, ...]:
        try:
            returned = self.function(election)
            funded = returned.funded if isinstance(returned, Outcome) else returned
            funded = list(funded) if isinstance(funded, Iterator) else funded
        except RuleError:
            raise
        except (Exception, SystemExit) as error:
            raise RuleError(f"the rule {self.name} raised {described(error)}") from error
        try:
            if isinstance(funded, Mapping):  # Its keys could be every project, funded or not.
                raise ArgumentError("its budget must be a list or set, not a mapping")
            chosen = in_order(election, funded, "its budget")
        except ArgumentError as error:
            raise RuleError(f"the rule {self.name} gave no budget: {error}") from None
        if election.cost(chosen) > election.limit:
            cost, limit = compared(election, election.cost(chosen), election.limit)
            raise RuleError(f"the rule {self.name} overspends: {cost} against a limit of {limit}")
        if excesses := tell_excesses(election, chosen):
            raise RuleError(f"the rule {self.name} overspends: {excesses}")
        return chosen

    def __reduce__(self) -> tuple[Any, ...]:
        """A function that cannot reach a worker must fail alone, and not with the whole job."""
        import cloudpickle  # Unlike pickle, it takes lambdas and a notebook's functions.

        try:
            return _arrived, (
                self.name,
                cloudpickle.dumps((self.function, _code_of(self.function))),
            )
        except Exception as error:
            return _stranded, (self.name, described(error))


def _arrived(name: str, packed: bytes) -> OwnRule:
    try:
        function, code = pickle.loads(packed)
    except Exception as error:
        return _stranded(name, described(error))
    if _code_of(function) != code:  # A function from a module travels by its name alone.
        return _stranded(name, "the worker has an older version of it; start new workers")
    return OwnRule(name, function)


def _code_of(function: RuleFunction) -> object:
    return getattr(function, "__code__", None)


def _stranded(name: str, cause: str) -> OwnRule:
    def refuse(election: Election) -> None:
        remedy = "workers need every module that it uses; or pass no executor"
        raise RuleError(f"the rule {name} cannot be sent to a worker ({cause}): {remedy}")

    return OwnRule(name, refuse)
