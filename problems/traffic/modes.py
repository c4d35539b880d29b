"""Multinomial logit choice between car, bus, rail and combined trips."""

import math
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..compiling import kernel
from ..spec.tables import TransitSpec

MODES = ("car", "bus", "rail", "bus_and_rail", "park_and_ride")

# Tables for `_exp`, by exact arithmetic. A step of log(2)/64 is split so that multiples are exact.
_LOG_2 = float(Decimal(2).ln())
_STEP_HIGH = round(_LOG_2 / 64 * 2**36) / 2**36
_STEP_LOW = float(Decimal(2).ln() / 64 - Decimal(_STEP_HIGH))
_ROOTS_OF_2 = np.array([float(2 ** (Decimal(j) / 64)) for j in range(64)])
_POWERS_OF_2 = np.ldexp(1.0, np.arange(-1022, 1024))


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
        by_way = np.where(considered, np.array(constants)[:, None, None], -np.inf)
        self._constant = np.ascontiguousarray(by_way.transpose(1, 2, 0))  # [origin, goal, way]

    def split(self, people: Floats, car: Floats, transit: Floats) -> Split:
        """Divide `people[origin, destination]` at the given times."""
        split = Split(np.zeros(car.shape), np.zeros((3, *car.shape)), np.zeros(len(MODES)))
        model = self._constant, self._lots, self._per_unit, self.parking_time
        _split(people, car, transit, *model, *split, np.empty(self._constant.shape[2]))
        return split


def exponentials(powers: Floats) -> Floats:
    """Like numpy's exp, whose last digit depends on the processor. This one's does not."""
    results = powers.copy()
    _exponentiate(results.reshape(-1))
    return results


@kernel
def _exponentiate(values: Floats) -> None:
    for i in range(len(values)):
        values[i] = _exp(values[i])


@kernel
def _exp(x: float) -> float:
    """e^x = 2^k * 2^(j/64) * e^r, with r so small that six terms of its series are exact."""
    if x < -700.0:
        return 0.0
    steps = math.floor(min(x, 700.0) * (64 / _LOG_2) + 0.5)
    r = (x - steps * _STEP_HIGH) - steps * _STEP_LOW
    series = 1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120)))))
    return float(series * _ROOTS_OF_2[steps & 63] * _POWERS_OF_2[(steps >> 6) + 1022])


@kernel
def _split(
    people: Floats,
    car: Floats,
    transit: Floats,
    constant: Floats,
    lots: Ints,
    per_unit: float,
    parking_time: float,
    driving: Floats,
    riding: Floats,
    by_mode: Floats,
    weight: Floats,
) -> None:
    """Fill `driving`, `riding` and `by_mode`. `weight` is scratch space, by alternative."""
    for origin in range(len(people)):
        for goal in range(len(people)):
            if people[origin, goal] <= 0:
                continue
            best = -np.inf
            for way in range(len(weight)):
                if way == 0:
                    time = car[origin, goal]
                elif way < 4:
                    time = transit[way - 1, origin, goal]
                else:
                    lot = lots[way - 4]
                    time = car[origin, lot] + parking_time + transit[1, lot, goal]
                weight[way] = constant[origin, goal, way] - per_unit * time
                best = max(best, weight[way])
            total = 0.0
            for way in range(len(weight)):
                weight[way] = _exp(weight[way] - best)
                total += weight[way]
            per_weight = people[origin, goal] / total
            driving[origin, goal] += weight[0] * per_weight
            for way in range(len(weight)):
                trips = weight[way] * per_weight
                by_mode[min(way, 4)] += trips
                if way >= 4:
                    driving[origin, lots[way - 4]] += trips
                    riding[1, lots[way - 4], goal] += trips
                elif way > 0:
                    riding[way - 1, origin, goal] += trips
