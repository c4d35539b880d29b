"""Child processes that cannot outlive their parent."""

import contextlib
import faulthandler
import os
import pickle
import pkgutil
import select
import signal
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from multiprocessing.connection import Connection
from pathlib import Path
from typing import IO, Any

import psutil

_TAIL_BYTES = 1 << 16
_SPIN_SECONDS = 0.0005
supervised_ids: set[int] = set()


class Tail:
    """Drains a pipe and keeps only its end, so that a talkative child costs no memory or disk."""

    def __init__(self, pipe: IO[bytes] | None, size: int = _TAIL_BYTES) -> None:
        assert pipe is not None
        self._data, self._size = bytearray(), size
        self._thread = threading.Thread(target=self._drain, args=(pipe,), daemon=True)
        self._thread.start()

    def _drain(self, pipe: IO[bytes]) -> None:
        with pipe:
            while chunk := os.read(pipe.fileno(), _TAIL_BYTES):
                self._data += chunk
                del self._data[: -self._size]

    def text(self) -> str:
        """What was printed last. Call it once the child has ended."""
        self._thread.join(timeout=2)
        return self._data.decode(errors="replace").strip()


class Supervised:
    """A process that dies, with all that it starts, when this one does: even by `kill -9`.

    It shares a process group with a guard that waits on a pipe from us. However we end, the pipe
    closes and the guard kills the group. Ctrl-C at the terminal does not reach the group.
    """

    def __init__(self, arguments: Sequence[str], **options: Any) -> None:
        self._guard = subprocess.Popen(
            ["/bin/sh", "-c", "read line; kill -9 0"],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            process_group=0,
        )
        try:
            self.process = subprocess.Popen(arguments, process_group=self._guard.pid, **options)
        except BaseException:
            self._guard.communicate()
            raise
        supervised_ids.update((self._guard.pid, self.process.pid))

    def kill(self) -> None:
        if self._guard.returncode is not None:
            return
        if self.process.poll() is None:
            # Some descendants may have left the group.
            with contextlib.suppress(psutil.Error):
                for child in psutil.Process(self.process.pid).children(recursive=True):
                    with contextlib.suppress(psutil.Error):
                        child.kill()
            self.process.kill()
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self._guard.pid, signal.SIGKILL)
        self._guard.communicate()
        self.process.wait()
        supervised_ids.difference_update((self._guard.pid, self.process.pid))

    def ending(self) -> str:
        """How the process ended, in words."""
        status = self.process.returncode
        if status >= 0:
            return f"exited with status {status}"
        return f"was killed by signal {-status} ({signal.strsignal(-status)})"


class Watch:
    """Waits for a message. Waking a sleeping core can cost more than a cheap evaluation does, so
    while messages come quickly it stays awake for a moment first."""

    def __init__(self, connection: Connection) -> None:
        self._poller = select.poll()
        self._poller.register(connection, select.POLLIN)
        self._quick = True

    def wait(self, seconds: float | None = None) -> bool:
        """Whether one has come in that time."""
        awake_until = time.monotonic() + _SPIN_SECONDS
        while self._quick and time.monotonic() < awake_until:
            if self._poller.poll(0):
                return True
            os.sched_yield()
        has_come = bool(self._poller.poll(None if seconds is None else 1000 * seconds))
        self._quick = time.monotonic() < awake_until
        return has_come


class ChildDied(Exception):
    """A `PythonChild` ended while we waited for it."""


class PythonChild(Supervised):
    """A fresh interpreter that runs `serve(connection)`, named as "module:function"."""

    def __init__(self, serve: str, environment: dict[str, str] | None = None) -> None:
        ours, theirs = socket.socketpair()
        # It must find whatever we have imported.
        search_path = {"PYTHONPATH": os.pathsep.join(str(Path(p).absolute()) for p in sys.path)}
        start = f"from {__name__} import _serve; _serve({serve!r}, {theirs.fileno()})"
        with theirs:
            super().__init__(
                [sys.executable, "-P", "-c", start],
                env=os.environ | search_path | (environment or {}),
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            )
        self.output = Tail(self.process.stdout)
        self._connection = Connection(ours.detach())
        self._watch = Watch(self._connection)

    def send(self, message: Any) -> None:
        # A dead child is reported by the `receive` that follows.
        with contextlib.suppress(ConnectionError):
            self._connection.send_bytes(pickle.dumps(message))

    def receive(self, seconds: float) -> Any:
        """The next message. Raises TimeoutError or ChildDied."""
        deadline = time.monotonic() + seconds
        # A grandchild can hold the connection open, so silence alone does not prove life.
        while not self._watch.wait(min(max(deadline - time.monotonic(), 0), 0.5)):
            if self.process.poll() is not None:
                raise self._died()
            if time.monotonic() >= deadline:
                raise TimeoutError
        try:
            return self._connection.recv()
        except (EOFError, OSError):
            raise self._died() from None

    def kill(self) -> None:
        super().kill()
        self._connection.close()

    def _died(self) -> ChildDied:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(1)
        self.kill()
        return ChildDied(self.ending())


def _serve(serve: str, descriptor: int) -> None:
    faulthandler.enable()
    os.set_inheritable(descriptor, False)
    with contextlib.suppress(EOFError, ConnectionError):
        pkgutil.resolve_name(serve)(Connection(descriptor))
