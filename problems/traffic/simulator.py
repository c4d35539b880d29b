"""The lower level: a seeded day's equilibrium of routes, signals and modes, and what it costs."""

import math
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Flags, Floats
from ..errors import InputError
from ..spec.tables import NetworkSpec, ProblemSpec, RandomnessSpec
from .assignment import Assignment
from .feedback import Day, Feedback, Flows, State
from .graph import shortest_trees
from .modes import MODES, ModeChoice, exponentials
from .network import Demand, Network
from .signals import Signals
from .transit import Transit

MAX_CHOICE_CELLS = 30_000_000


class Simulator:
    """Every replication starts from the equilibrium of the unchanged network on a mean day."""

    def __init__(
        self, network: Network, demand: Demand, is_open: Flags, road: NetworkSpec, spec: ProblemSpec
    ) -> None:
        self.network = network
        self._variation = spec.randomness or RandomnessSpec()
        self._hours = hours = road.hours_per_time_unit or 1.0
        lots = np.unique(spec.transit.park_and_ride if spec.transit else []).astype(np.int64)
        self._zones = np.union1d(demand.zones, lots)
        places = np.searchsorted(self._zones, demand.zones)
        people = np.zeros((len(self._zones),) * 2)
        people[np.ix_(places, places)] = demand.trips * road.demand_scale
        signals = Signals(spec.signals, network, hours) if spec.signals else None
        public: tuple[Transit, ModeChoice] | None = None
        buses, wait = np.zeros(len(is_open)), np.zeros(0)
        if spec.transit:
            _check_lots(spec, len(self._zones))
            transit = Transit(spec.transit, network, is_open, self._zones, hours)
            buses, wait = transit.bus_flow, transit.mean_wait
            empty = np.where(is_open, network.free_flow_time, np.inf)
            indices = network.index(self._zones)
            car = shortest_trees(network.graph, empty, indices).distance[:, indices]
            lot_places = np.searchsorted(self._zones, lots)
            riding = transit.times(transit.step_times(empty, wait))
            choice = ModeChoice(spec.transit, lot_places, hours, car, riding)
            public = transit, choice
        self.feedback = Feedback(signals, public, buses, road.occupancy, spec.equilibrium)
        self.mean_day = Day(network.capacity, is_open, people, wait)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "base"}

    @cached_property
    def base(self) -> State:
        day = self.mean_day
        car_trips = day.people / self.feedback.occupancy
        assignment = Assignment(self.network, self._zones, car_trips, day.is_open)
        state = State(assignment, car_trips, np.zeros(len(day.capacity)))
        self.feedback.equilibrate(state, day)
        return state

    def draw(self, capacity: Floats, is_open: Flags, seed: int) -> Day:
        """Vary a mean day by independent lognormal factors, the same for every design."""
        mean, variation = self.mean_day, self._variation
        day = Day(capacity, is_open, mean.people, mean.wait)
        if not (variation.capacity or variation.demand or variation.waiting):
            return day
        rng = np.random.default_rng(seed)

        def vary(values: Floats, coefficient: float) -> Floats:
            sigma = math.sqrt(math.log1p(coefficient**2))
            return values * exponentials(rng.normal(-(sigma**2) / 2, sigma, values.shape))

        return day._replace(
            capacity=vary(capacity, variation.capacity),
            people=vary(mean.people, variation.demand),
            wait=vary(mean.wait, variation.waiting),
        )

    def replicate(self, day: Day) -> Flows:
        base, usual = self.base, self.mean_day.people
        state = State(base.assignment.copy(), base.car_trips, base.signal_delay)
        if day.people is not usual:
            growth = np.divide(day.people, usual, out=np.ones_like(usual), where=usual > 0)
            state.car_trips = base.car_trips * growth
            state.assignment.set_demand(state.car_trips)
        return self.feedback.equilibrate(state, day)

    def road_times(self, flows: Flows) -> Floats:
        """Each link's time, with the wait at its signal, in the network's unit."""
        vehicles = flows.cars + self.feedback.buses
        driving = self.network.travel_time(vehicles, flows.capacity)
        return driving + self.feedback.signal_delay(vehicles, flows.capacity)

    def total_time(self, flows: Flows) -> float:
        """Everyone's time in travel (Eq. 1): in hours, if the unit of time is known."""
        road_time = self.road_times(flows)
        total = self.feedback.occupancy * np.sum(flows.cars * road_time)
        if self.feedback.public:
            transit, choice = self.feedback.public
            aboard = transit.moving_time(road_time)
            if transit.has_capacities:
                aboard += transit.crowding_time(flows.passengers, road_time)
            total += np.sum(flows.passengers * aboard) + flows.waiting.sum()
            total += flows.by_mode[MODES.index("park_and_ride")] * choice.parking_time
        return float(total * self._hours)


def _check_lots(spec: ProblemSpec, zones: int) -> None:
    assert spec.transit is not None
    stations = {stop for line in spec.transit.line if line.mode == "rail" for stop in line.stops}
    if stray := set(spec.transit.park_and_ride) - stations:
        raise InputError(f"transit.park_and_ride: node {min(stray)} is not a rail stop")
    if (4 + len(spec.transit.park_and_ride)) * zones**2 > MAX_CHOICE_CELLS:
        raise InputError(f"transit: (4 + car parks) * zones^2 exceeds {MAX_CHOICE_CELLS:,}")
