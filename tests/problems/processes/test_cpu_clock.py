"""Whose CPU time counts. These compare amounts of work, and never a speed."""

import subprocess
import sys

import pytest

from dndp_bench.problems.processes.children import Supervised
from dndp_bench.problems.processes.cpu_clock import CpuClock

BURN = "import time\nwhile time.process_time() < 0.2: pass\nprint(flush=True)\ninput()"
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}


def test_a_child_counts_once_while_it_lives_and_after_it_has_ended():
    clock = CpuClock()
    started = clock()
    with subprocess.Popen([sys.executable, "-S", "-c", BURN], **PIPES) as child:
        child.stdout.readline()
        living = clock() - started
        child.communicate(b"\n")
    assert [living, clock() - started] == pytest.approx([0.25, 0.25], abs=0.08)


def test_a_grandchild_counts_too():
    clock = CpuClock()
    started = clock()
    with subprocess.Popen(
        ["sh", "-c", '"$0" -S -c "$1"; true', sys.executable, BURN], **PIPES
    ) as child:
        child.stdout.readline()
        living = clock() - started
        child.communicate(b"\n")
    assert living >= 0.15


def test_a_living_simulator_counts_only_for_what_it_reports():
    clock = CpuClock()
    child = Supervised([sys.executable, "-S", "-c", BURN], **PIPES)
    started = clock()
    child.process.stdout.readline()
    clock.add(3)
    clock.add(2)
    assert clock() - started == pytest.approx(5, abs=0.08)
    child.kill()
