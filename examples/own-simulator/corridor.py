"""A simulator that also reports its traffic, so that informed solvers can use it."""

FLOWS = (1500.0, 1400.0)  # in the order of links.csv
CAPACITIES = (1000.0, 800.0)
MINUTES = (10.0, 5.0)


def simulate(design: tuple[int, ...], seed: int) -> dict[str, object]:
    times = [
        minutes * (1 + 0.15 * (flow / (capacity + 600 * lanes)) ** 4)
        for flow, capacity, minutes, lanes in zip(FLOWS, CAPACITIES, MINUTES, design, strict=True)
    ]
    hours = sum(flow * time for flow, time in zip(FLOWS, times, strict=True)) / 60
    return {"value": hours, "flow": FLOWS, "time": times}
