"""Calls a user's simulator for one replication, and survives whatever it does."""

import contextlib
import json
import math
import os
import pickle
import subprocess
import sys
import tempfile
import weakref
from collections.abc import Mapping
from dataclasses import dataclass
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats
from ..errors import SimulationError, describe
from ..processes.bundle import Bundle
from ..processes.children import ChildDied, PythonChild, Supervised, Tail
from ..processes.cpu_clock import cpu_seconds
from ..space import Design, format_design

_LONGEST_ANSWER = 2**25  # bytes; it may list a million links


class Answer(NamedTuple):
    """One replication's value, and for a problem with roads, each link's flow and time."""

    value: float
    flow: Floats | None = None
    time: Floats | None = None


def _answer(result: Any) -> Answer:
    if isinstance(result, str) and result.lstrip().startswith("{"):
        with contextlib.suppress(ValueError):
            result = json.loads(result)
    if not (isinstance(result, Mapping) and "value" in result):
        return Answer(_finite(result))
    try:
        flow, time = (
            None if result.get(key) is None else np.array(result[key], float)
            for key in ("flow", "time")
        )
    except (TypeError, ValueError):
        raise SimulationError("the simulator's flow and time must be lists of numbers") from None
    return Answer(_finite(result["value"]), flow, time)


def _finite(result: Any) -> float:
    with contextlib.suppress(TypeError, ValueError, OverflowError):
        if not isinstance(result, bool | np.bool_) and abs(value := float(result)) <= 1e100:
            return value
    raise SimulationError(f"the simulator gave {result!r:.80}, not a finite number")


def _too_slow(seconds: float) -> SimulationError:
    return SimulationError(f"the simulator timed out after {seconds:g} s")


@dataclass(frozen=True)
class Command:
    """Starts a program for each replication, and reads the last line that it prints."""

    arguments: list[str]
    bundle: Bundle
    seconds: float

    def start(self) -> None:
        pass

    def __call__(self, design: Design, seed: int) -> Answer:
        values = {"{design}": format_design(design), "{seed}": seed, "{python}": sys.executable}
        arguments = self.arguments
        for placeholder, value in values.items():
            arguments = [argument.replace(placeholder, str(value)) for argument in arguments]
        # A file, since a program that never reads its input must not block us.
        with tempfile.TemporaryFile("w+") as request:
            print(json.dumps({"design": design, "seed": seed}), file=request)
            request.seek(0)
            pipes = {"stdin": request, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
            try:
                child = Supervised(arguments, cwd=self.bundle.folder(), **pipes)
            except OSError as error:
                raise SimulationError(f"cannot start {arguments[0]}: {error.strerror}") from None
        output, errors = Tail(child.process.stdout, _LONGEST_ANSWER), Tail(child.process.stderr)
        try:
            status = child.process.wait(self.seconds)
        except subprocess.TimeoutExpired:
            raise _too_slow(self.seconds) from None
        finally:
            child.kill()
        if status:
            said = errors.text().rpartition("\n")[2][-300:]
            raise SimulationError(f"the simulator {child.ending()}{(': ' if said else '')}{said}")
        return _answer(output.text().rpartition("\n")[2])


@dataclass(frozen=True)
class FunctionInFile:
    bundle: Bundle
    file: str
    name: str

    def __reduce__(self) -> tuple[Any, ...]:
        # Unpickling happens in the child, the one place where the user's code may run.
        return _load_function, (self.bundle, self.file, self.name)


def _load_function(bundle: Bundle, file: str, name: str) -> Any:
    os.chdir(bundle.folder())
    return getattr(bundle.execute_script(file), name)


class IsolatedFunction:
    """Calls a function in a child process, so that a hang or a crash can be survived."""

    def __init__(self, pickled: bytes, seconds: float) -> None:
        self._pickled, self._seconds = pickled, seconds
        self._child: PythonChild | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return IsolatedFunction, (self._pickled, self._seconds)

    def start(self) -> None:
        if self._child is None:
            self._child = PythonChild(f"{__name__}:_serve")
            weakref.finalize(self, self._child.kill)
            # Imports may take longer than a short limit allows a simulation.
            self._ask(self._pickled, max(self._seconds, 120))

    def __call__(self, design: Design, seed: int) -> Answer:
        self.start()
        return self._ask((design, seed), self._seconds)

    def _ask(self, request: Any, seconds: float) -> Answer:
        child, self._child = self._child, None
        assert child is not None
        try:
            child.send(request)
            answer, fault, cpu = child.receive(seconds)
            if not fault:
                self._child = child
        except TimeoutError:
            raise _too_slow(seconds) from None
        except ChildDied as death:
            raise SimulationError(f"the simulator {death}") from None
        finally:
            # After any failure the next design meets a fresh process.
            if self._child is None:
                child.kill()
        if fault:
            raise SimulationError(fault)
        cpu_seconds.add(cpu)
        return Answer(*answer)


def _serve(connection: Connection) -> None:
    function = None
    while True:
        request, started = connection.recv(), cpu_seconds()
        answer, fault = Answer(math.nan), ""
        try:
            if function is None:
                function = pickle.loads(request)
            else:
                answer = _answer(function(*request))
        except SimulationError as error:
            fault = str(error)
        except BaseException as error:
            fault = f"the simulator raised {describe(error)}"
        connection.send((answer, fault, cpu_seconds() - started))
