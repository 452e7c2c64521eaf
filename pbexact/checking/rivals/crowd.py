"""Voters who each lack some amount, with their approvals of the projects that are still open."""

from typing import NamedTuple

import numpy as np

from pbexact.model.tally import Array, totals


class Crowd(NamedTuple):
    lack: Array  # For each ballot.
    weights: Array
    places: Array  # For each approval, its ballot,
    projects: Array  # and its project.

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
        kept = np.flatnonzero(ballots[self.places] & projects[self.projects])
        places = (np.cumsum(ballots) - 1)[self.places[kept]]
        return Crowd(self.lack[ballots], self.weights[ballots], places, self.projects[kept])

    def without(self, projects: Array) -> "Crowd":
        kept = np.flatnonzero(~projects[self.projects])
        return Crowd(self.lack, self.weights, self.places[kept], self.projects[kept])

    def given(self, projects: Array, worth: Array) -> "Crowd":
        """Those who still lack something once they have these projects."""
        lack = self.lack - self.gains(worth * projects)
        return self._replace(lack=lack).only(lack > 0, ~projects)
