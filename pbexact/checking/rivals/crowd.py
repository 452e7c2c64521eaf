"""Voters who each lack some amount, with their approvals of the projects that are still open."""

from typing import NamedTuple

import numpy as np

from pbexact.election.tally import Array, Tally, totals
from pbexact.runtime.work import count_steps


class Crowd(NamedTuple):
    ballots: Array
    lack: Array  # For each ballot.
    weights: Array
    places: Array  # For each approval, its ballot,
    projects: Array  # and its project.

    @classmethod
    def of(cls, tally: Tally, ballots: Array, lack: Array, is_open: Array) -> "Crowd":
        return cls(ballots, lack, tally.weights[ballots], *tally.approvals(ballots, is_open))

    @property
    def size(self) -> int:
        return int(self.weights.sum())

    def gains(self, worth: Array) -> Array:
        """For each ballot, the worth of its open projects."""
        return totals(self.places, worth[self.projects], len(self.lack))

    def support(self, projects: int) -> Array:
        return totals(self.projects, self.weights[self.places], projects)

    def only(self, ballots: Array, projects: Array) -> "Crowd":
        """Both are given as flags."""
        count_steps(20 + len(self.places) // 100)
        kept = np.flatnonzero(ballots[self.places] & projects[self.projects])
        places = (np.cumsum(ballots) - 1)[self.places[kept]]
        lack, weights = self.lack[ballots], self.weights[ballots]
        return Crowd(self.ballots[ballots], lack, weights, places, self.projects[kept])

    def without(self, projects: Array) -> "Crowd":
        kept = np.flatnonzero(~projects[self.projects])
        return Crowd(self.ballots, self.lack, self.weights, self.places[kept], self.projects[kept])

    def given(self, projects: Array, worth: Array) -> "Crowd":
        """Those who still lack something once they have these projects."""
        lack = self.lack - self.gains(worth * projects)
        return self._replace(lack=lack).only(lack > 0, ~projects)
