"""The traffic model alone: networks, and the equilibria of routes, signals and modes on them."""

#: Raise this with any change that moves a value. It makes stored results and references stale.
SIMULATOR_VERSION = 1
