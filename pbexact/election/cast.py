"""Ballots as they were cast, with their order and points, before they became approvals."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

Score = int | Fraction
APPROVAL_TYPES = ("approval", "choose-1")
POINTS_TYPES = ("cumulative", "scoring")


class Cast(NamedTuple):
    projects: tuple[str, ...]
    points: tuple[Score, ...] | None = None

    def ranking(self) -> list[str]:
        return list(dict.fromkeys(self.projects))

    def points_by_project(self) -> dict[str, Score]:
        given: dict[str, Score] = {}
        for project, points in zip(self.projects, self.points or (), strict=False):
            given[project] = given.get(project, 0) + points
        return given

    def scores(self, first_place: Score | None = None) -> dict[str, Score]:
        """Its points or, for a ranking, one less for each place down from `first_place`."""
        if self.points is not None:
            return self.points_by_project()
        ranking = self.ranking()
        return {p: (first_place or len(ranking)) - place for place, p in enumerate(ranking)}


class Poll(NamedTuple):
    vote_type: str
    ballots: Sequence[Cast]  # In step with the election's voters.
    stated_scores: Mapping[str, str]  # The cells of the file's score column.

    @property
    def has_points(self) -> bool:
        return any(ballot.points is not None for ballot in self.ballots)


class Origin(ABC):
    """Where an election came from, if that holds more than approvals."""

    limit: Fraction | None = None  # As its file has it.

    @abstractmethod
    def poll(self, counts: Sequence[int]) -> Poll | None:
        """The ballots of voters with these counts. None for approval ballots."""

    def voter_columns(self, names: Sequence[str], counts: Sequence[int]) -> dict[str, list[str]]:
        return {}

    def project_column(self, name: str) -> dict[str, str]:
        return {}


@dataclass(frozen=True)
class KeptPoll(Origin):
    kept: Poll | None

    def poll(self, counts: Sequence[int]) -> Poll | None:
        return self.kept
