"""The standing runs: those that ship with the package, so that nobody need repeat them.

`python -m dndp_bench.benchmarks.standing FOLDER` makes that folder's runs the standing ones.
"""

import sys
from pathlib import Path

from .suites.standing_runs import pack, unpack

__all__ = ["pack", "unpack"]

if __name__ == "__main__":
    pack(Path(sys.argv[1]))
