"""The traffic of evaluations, kept so that an informed run can be resumed without simulating."""

import io
import shutil
from pathlib import Path

import numpy as np

from ...problems import Design
from ...problems.digest import digest
from ...problems.roads import Traffic
from .journal import replace_file


class TrafficCache:
    """A folder with a file for each evaluation. Whatever is missing is simulated again."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def put(self, request: tuple[Design, int | None], traffic: Traffic) -> None:
        content = io.BytesIO()
        np.save(content, np.stack([traffic.flow, traffic.time]))
        replace_file(self._path(request), content.getvalue())

    def get(self, request: tuple[Design, int | None]) -> Traffic | None:
        try:
            flow, time = np.load(self._path(request))
        except (OSError, ValueError, EOFError):
            return None
        return Traffic(flow, time)

    def clear(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)

    def _path(self, request: tuple[Design, int | None]) -> Path:
        return self._folder / f"{digest(request)}.npy"
