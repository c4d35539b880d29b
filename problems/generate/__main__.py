"""`python -m dndp_bench.problems.generate FOLDER` writes the built-in cities again."""

import sys
from pathlib import Path

from ..errors import InputError
from . import BUILT_IN, write_city
from .metro import METROS, write_metro
from .sioux_falls_sumo import write_scenario

for name, plan in BUILT_IN.items():
    print(write_city(Path(sys.argv[1]), name, plan))
for name, metro in METROS.items():
    print(write_metro(Path(sys.argv[1]), name, metro))
try:
    print(write_scenario(Path(sys.argv[1])))
except InputError as error:
    print(f"left out the SUMO scenario: {error}", file=sys.stderr)
