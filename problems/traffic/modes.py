"""Multinomial logit choice between car, bus, rail and combined trips."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..spec.tables import TransitSpec

MODES = ("car", "bus", "rail", "bus_and_rail", "park_and_ride")


class Split(NamedTuple):
    """People's trips, as legs on the road and in transit."""

    driving: Floats  # [origin, destination or car park]
    riding: Floats  # [bus, rail or both; origin or car park; destination]
    by_mode: Floats  # totals, in the order of MODES


class ModeChoice:
    """Shares follow exp(constant - per_minute * minutes). Each car park is its own alternative."""

    def __init__(
        self, spec: TransitSpec, lots: Ints, hours: float, car: Floats, transit: Floats
    ) -> None:
        """`car` and `transit` are times on empty roads; `lots` are places among the zones.

        Those times fix who considers a combined trip, so that shares vary smoothly with congestion:
        bus with rail where it beats either alone, and a car park where it is nearer than the goal.
        """
        choice = spec.choice
        self._lots = lots
        self._per_unit = choice.per_minute * 60 * hours
        self.parking_time = spec.parking_minutes / 60 / hours
        to_lot = car[:, lots].T[:, :, None]
        elsewhere = np.arange(len(car))[None, :, None] != lots[:, None, None]
        # The margin keeps rounding from breaking ties between equal sums of times.
        margin = 1 - 1e-9
        considered = np.concatenate(
            [
                np.ones((3, *car.shape), bool),
                [transit[2] < margin * np.minimum(transit[0], transit[1])],
                (to_lot < margin * car) & elsewhere,
            ]
        )
        constants = [0.0, choice.bus, choice.rail] + [choice.combined] * (1 + len(lots))
        self._constant = np.where(considered, np.array(constants)[:, None, None], -np.inf)

    def split(self, people: Floats, car: Floats, transit: Floats) -> Split:
        """Divide `people[origin, destination]` at the given times."""
        lots = self._lots
        via_lot = car[:, lots].T[:, :, None] + self.parking_time + transit[1, lots][:, None, :]
        # Pairs without trips may have no road between them; any finite time will do there.
        times = np.concatenate([[np.where(people > 0, car, 0.0)], transit, via_lot])
        utility = self._constant - self._per_unit * times
        weight = np.exp(utility - utility.max(axis=0))
        trips = weight * (people / weight.sum(axis=0))
        by_mode = np.append(trips[:4].sum(axis=(1, 2)), trips[4:].sum())
        driving, riding = trips[0], trips[1:4]
        driving[:, lots] += trips[4:].sum(axis=2).T
        riding[1, lots] += trips[4:].sum(axis=1)
        return Split(driving, riding, by_mode)
