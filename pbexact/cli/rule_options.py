"""`--rule` and its options, which `compute` and `check` share."""

import functools
from collections.abc import Callable
from dataclasses import fields
from typing import Any

import click

from pbexact.cli.options import Command, OneOf
from pbexact.rules.recipe import Recipe
from pbexact.runtime.choices import METHODS, RANKINGS, RULES, STOPS, TIES
from pbexact.runtime.errors import ArgumentError

TIES_HELP = f"Which project wins a tie, by each in turn: {', '.join(TIES)}."
_OPTIONS: dict[str, dict[str, Any]] = {
    "--ties": {"metavar": "RULE,...", "help": f"{TIES_HELP} The default is first."},
    "--by": {
        "type": OneOf("ranking", RANKINGS),
        "help": "What greedy goes by: approvals (the default), or points and ranks.",
    },
    "--no-skip": {"is_flag": True, "help": "Greedy stops at the first project that does not fit."},
    "--add-one": {"is_flag": True, "help": "Complete Equal Shares by raising voters' shares."},
    "--step": {"metavar": "AMOUNT", "help": "How much add-one adds at a time (default: 1)."},
    "--whole-start": {"is_flag": True, "help": "Add-one starts from a share rounded down."},
    "--stop": {
        "type": OneOf("stop", STOPS),
        "help": "Add-one ends once nothing more fits (the default), or only on overspending.",
    },
    "--fill": {"is_flag": True, "help": "Spend what is left by the greedy rule."},
    "--compare": {"is_flag": True, "help": "Take greedy's budget if more voters gain than lose."},
    "--method": {
        "type": OneOf("method", METHODS),
        "help": "How gpseq finds loads. The result is the same; flow is the default.",
    },
}


def rule(help_text: str, required: bool = False) -> Callable[[Command], Command]:
    """Passes them on as `recipe`, which is None if no rule is named."""

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def with_recipe(**rest: Any) -> Any:
            values = {field.name: rest.pop(field.name) for field in fields(Recipe)}
            given = {name: value for name, value in values.items() if value not in (None, False)}
            if given and "rule" not in given:
                raise ArgumentError(f"--{next(iter(given)).replace('_', '-')} needs --rule")
            return command(recipe=Recipe.of(**given) if given else None, **rest)

        for flag, settings in reversed(_OPTIONS.items()):
            click.option(flag, **settings)(with_recipe)
        named = click.option("--rule", type=OneOf("rule", RULES), required=required, help=help_text)
        return named(with_recipe)

    return decorate
