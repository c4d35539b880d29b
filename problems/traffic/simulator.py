"""The lower level: a seeded day's equilibrium of routes, signals and modes, and what it costs."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Flags, Floats
from ..errors import ConvergenceError, InputError
from ..spec.tables import NetworkSpec, ProblemSpec, RandomnessSpec
from .assignment import Assignment
from .graph import shortest_trees
from .modes import MODES, ModeChoice
from .network import Demand, Network
from .signals import Signals
from .transit import Transit

MAX_FEEDBACK_ITERATIONS = 1000
MAX_CHOICE_CELLS = 30_000_000


class Day(NamedTuple):
    """One replication's draw."""

    capacity: Floats
    is_open: Flags
    people: Floats  # [origin, destination]
    wait: Floats  # by transit platform


class Flows(NamedTuple):
    """What a replication yields. Each field can be averaged over replications (Eq. 6)."""

    cars: Floats
    capacity: Floats
    passengers: Floats  # by step of the transit graph
    waiting: Floats  # person-time spent waiting there
    by_mode: Floats


@dataclass
class _State:
    """A guess at equilibrium: routes, and the demand and signal delays that they answer."""

    assignment: Assignment
    car_trips: Floats
    signal_delay: Floats


class Simulator:
    """Every replication starts from the equilibrium of the unchanged network on a mean day."""

    def __init__(
        self, network: Network, demand: Demand, is_open: Flags, road: NetworkSpec, spec: ProblemSpec
    ) -> None:
        self.network = network
        self._tolerance = spec.equilibrium
        self._variation = spec.randomness or RandomnessSpec()
        self._occupancy = road.occupancy
        self._hours = hours = road.hours_per_time_unit or 1.0
        lots = np.unique(spec.transit.park_and_ride if spec.transit else []).astype(np.int64)
        self._zones = np.union1d(demand.zones, lots)
        places = np.searchsorted(self._zones, demand.zones)
        people = np.zeros((len(self._zones),) * 2)
        people[np.ix_(places, places)] = demand.trips * road.demand_scale
        self._signals = Signals(spec.signals, network, hours) if spec.signals else None
        self._public: tuple[Transit, ModeChoice] | None = None
        self._buses, wait = np.zeros(len(is_open)), np.zeros(0)
        if spec.transit:
            _check_lots(spec, len(self._zones))
            transit = Transit(spec.transit, network, is_open, self._zones, hours)
            self._buses, wait = transit.bus_flow, transit.mean_wait
            empty = np.where(is_open, network.free_flow_time, np.inf)
            indices = network.index(self._zones)
            car = shortest_trees(network.graph, empty, indices).distance[:, indices]
            lot_places = np.searchsorted(self._zones, lots)
            choice = ModeChoice(
                spec.transit, lot_places, hours, car, transit.routes(empty, wait)[1]
            )
            self._public = transit, choice
        self._mean_day = Day(network.capacity, is_open, people, wait)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "base"}

    @cached_property
    def base(self) -> _State:
        day = self._mean_day
        car_trips = day.people / self._occupancy
        assignment = Assignment(self.network, self._zones, car_trips, day.is_open)
        state = _State(assignment, car_trips, np.zeros(len(day.capacity)))
        self._equilibrate(state, day)
        return state

    def draw(self, capacity: Floats, is_open: Flags, seed: int) -> Day:
        """Vary a mean day by independent lognormal factors, the same for every design."""
        mean, variation = self._mean_day, self._variation
        day = Day(capacity, is_open, mean.people, mean.wait)
        if not (variation.capacity or variation.demand or variation.waiting):
            return day
        rng = np.random.default_rng(seed)

        def vary(values: Floats, coefficient: float) -> Floats:
            sigma = np.sqrt(np.log1p(coefficient**2))
            return values * rng.lognormal(-(sigma**2) / 2, sigma, values.shape)

        return day._replace(
            capacity=vary(capacity, variation.capacity),
            people=vary(mean.people, variation.demand),
            wait=vary(mean.wait, variation.waiting),
        )

    def replicate(self, day: Day) -> Flows:
        base, usual = self.base, self._mean_day.people
        state = _State(base.assignment.copy(), base.car_trips, base.signal_delay)
        if day.people is not usual:
            growth = np.divide(day.people, usual, out=np.ones_like(usual), where=usual > 0)
            state.car_trips = base.car_trips * growth
            state.assignment.set_demand(state.car_trips)
        return self._equilibrate(state, day)

    def total_time(self, flows: Flows) -> float:
        """Everyone's time in travel (Eq. 1): in hours, if the unit of time is known."""
        vehicles = flows.cars + self._buses
        road_time = self.network.travel_time(vehicles, flows.capacity)
        road_time += self._signal_delay(vehicles, flows.capacity)
        total = self._occupancy * np.sum(flows.cars * road_time) + flows.waiting.sum()
        if self._public:
            transit, choice = self._public
            total += np.sum(flows.passengers * transit.moving_time(road_time))
            total += flows.by_mode[MODES.index("park_and_ride")] * choice.parking_time
        return float(total * self._hours)

    def _signal_delay(self, vehicles: Floats, capacity: Floats) -> Floats:
        return self._signals.delay(vehicles, capacity) if self._signals else np.zeros(len(vehicles))

    def _equilibrate(self, state: _State, day: Day) -> Flows:
        closed = np.where(day.is_open, 0.0, np.inf)
        state.assignment.set_supply(day.capacity, closed + state.signal_delay, self._buses)
        if self._signals or self._public:
            return self._iterate_feedback(state, day, closed)
        state.assignment.solve(self._tolerance.gap)
        return self._all_driving(state, day)

    def _all_driving(self, state: _State, day: Day) -> Flows:
        nobody = np.zeros(0)
        return Flows(state.assignment.flow, day.capacity, nobody, nobody, day.people.sum()[None])

    def _iterate_feedback(self, state: _State, day: Day, closed: Floats) -> Flows:
        """Move car demand and signal delays toward what the routes imply, until they stay."""
        assignment, tolerance = state.assignment, self._tolerance
        damping, mismatch = _Damping(), 1e-2
        for _ in range(MAX_FEEDBACK_ITERATIONS):
            # Routes need only be somewhat more exact than the demand that they carry.
            gap = max(tolerance.gap, mismatch * tolerance.gap / tolerance.feedback_gap)
            assignment.approach(min(gap, 1e-3))
            car_time, cars = assignment.zone_costs(), assignment.flow
            trips_change = np.zeros_like(state.car_trips)
            if self._public:
                transit, choice = self._public
                trees, times = transit.routes(assignment.cost - self.network.charges, day.wait)
                split = choice.split(day.people, car_time, times)
                trips_change = split.driving / self._occupancy - state.car_trips
            delay_change = self._signal_delay(cars + self._buses, day.capacity) - state.signal_delay
            residual = np.append(
                trips_change / max(state.car_trips.sum(), 1e-300),
                delay_change * (cars + self._buses) / max(assignment.total_cost(), 1e-300),
            )
            mismatch = float(np.abs(residual).sum())
            if mismatch <= tolerance.feedback_gap and assignment.gap(car_time) <= tolerance.gap:
                if not self._public:
                    return self._all_driving(state, day)
                passengers = transit.load(trees, split.riding)
                waiting = passengers * transit.waiting_time(day.wait)
                return Flows(cars, day.capacity, passengers, waiting, split.by_mode)
            step = damping.step(residual)
            state.car_trips = state.car_trips + step * trips_change
            state.signal_delay = state.signal_delay + step * delay_change
            assignment.set_supply(day.capacity, closed + state.signal_delay, self._buses)
            assignment.set_demand(state.car_trips)
        raise ConvergenceError(
            f"modes and signals were still {mismatch:.1e} from equilibrium, against a tolerance of "
            f"{tolerance.feedback_gap:.1e}, after {MAX_FEEDBACK_ITERATIONS} iterations"
        )


class _Damping:
    """The step of a fixed-point iteration, by the secant rule of Irons and Tuck (1969)."""

    def __init__(self) -> None:
        self._step = 0.7
        self._previous: Floats | None = None

    def step(self, residual: Floats) -> float:
        if self._previous is not None and (change := residual - self._previous).any():
            secant = -self._step * np.sum(self._previous * change) / np.sum(change * change)
            # A growing residual means a drift away from an unstable point, which is to be followed.
            self._step = 1.0 if secant <= 0 else min(max(float(secant), 0.01), 1.0)
        self._previous = residual
        return self._step


def _check_lots(spec: ProblemSpec, zones: int) -> None:
    assert spec.transit is not None
    stations = {stop for line in spec.transit.line if line.mode == "rail" for stop in line.stops}
    if stray := set(spec.transit.park_and_ride) - stations:
        raise InputError(f"transit.park_and_ride: node {min(stray)} is not a rail stop")
    if (4 + len(spec.transit.park_and_ride)) * zones**2 > MAX_CHOICE_CELLS:
        raise InputError(f"transit: (4 + car parks) * zones^2 exceeds {MAX_CHOICE_CELLS:,}")
