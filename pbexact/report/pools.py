"""A city's pools on its page. Counts of people are kept back as they are in the charts."""

from typing import NamedTuple

from pbexact.assessing.assessment import FEWEST, PoolGroup, Survey
from pbexact.axioms.statuses import WORST_FIRST, Status
from pbexact.election.election import Election
from pbexact.election.naming import tell_projects
from pbexact.election.pools import pools_of
from pbexact.election.scope import whole_of
from pbexact.recounting.result import Recount
from pbexact.words import cities as say
from pbexact.words.page import QUOTED


class Count(NamedTuple):
    """One recount, with the election whose ids it uses."""

    title: str
    election: Election
    recount: Recount


def counts_of(election: Election, survey: Survey) -> list[Count]:
    if (recount := survey.recount) is None:
        return []
    pairs = zip(pools_of(election), survey.pools, strict=True)
    own = [Count(alone.title, pool.election, recount.pools[pool.name]) for pool, alone in pairs]
    return own or [Count("", whole_of(election), recount)]


def groups_in_city(election: Election, survey: Survey) -> dict[Status, list[tuple[str, str]]]:
    """By how they fare in the whole city: each one's pool, and its story."""
    told: dict[Status, list[tuple[str, str]]] = {status: [] for status in WORST_FIRST}
    for pool in survey.pools:
        if pool.group:
            told[pool.group.in_city].append((pool.title, _story(election, pool.group)))
    return {status: groups for status, groups in told.items() if groups}


def _story(election: Election, group: PoolGroup) -> str:
    projects = tell_projects(election, group.projects, marked=QUOTED)
    if group.size < FEWEST:
        return say.FEW_VOTED_FOR(projects=projects)
    served, others = group.served_elsewhere, group.size - group.served_elsewhere
    form = "count" if min(served, others) >= FEWEST else "most" if served > others else "few"
    who = say.MANY_VOTED_FOR(count=group.size, projects=projects)
    return f"{who} {say.GOT_ELSEWHERE[form](count=served)}"
