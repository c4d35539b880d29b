"""`python -m dndp_bench.problems.generate FOLDER` writes the built-in cities again."""

import sys
from pathlib import Path

from . import BUILT_IN, write_city

for name, plan in BUILT_IN.items():
    print(write_city(Path(sys.argv[1]), name, plan))
