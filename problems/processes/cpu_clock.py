"""The CPU time of a process, with that of everything that it starts."""

import os
import resource
import time
from pathlib import Path

import psutil

from .children import supervised_ids


class CpuClock:
    """CPU seconds of this process, its threads and its descendants, living or ended.

    A living `Supervised` child is a simulator, which reports its own time through `add`.
    """

    def __init__(self) -> None:
        self._adjustment = 0.0

    def add(self, seconds: float) -> None:
        self._adjustment += seconds

    def __call__(self) -> float:
        own = time.process_time()
        ended = resource.getrusage(resource.RUSAGE_CHILDREN)
        total = own + ended.ru_utime + ended.ru_stime + self._adjustment
        if _has_children():
            total += sum(map(_tree_seconds, _child_ids() - supervised_ids))
            self._adjustment -= time.process_time() - own  # looking is nobody's work
        return total


def _has_children() -> bool:
    try:
        if hasattr(os, "waitid"):
            os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return False
    return True


def _child_ids() -> set[int]:
    try:  # Linux lists them, which is a hundred times quicker than a search
        threads = Path("/proc/self/task").iterdir()
        return {
            int(pid) for thread in threads for pid in (thread / "children").read_bytes().split()
        }
    except OSError:
        return {child.pid for child in psutil.Process().children()}


def _tree_seconds(pid: int) -> float:
    try:
        root = psutil.Process(pid)
        return float(sum(sum(p.cpu_times()[:4]) for p in (root, *root.children(recursive=True))))
    except psutil.Error:
        return 0.0


cpu_seconds = CpuClock()
