"""Generated cities with road projects, written as problem files."""

from .grid_city import BUILT_IN, CityPlan, write_city

__all__ = ["BUILT_IN", "CityPlan", "write_city"]
