"""Compiling with numba, also where its cache cannot be written."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function, **options: Any) -> Function:
    """The function as machine code, which is kept on disk if any place is writable."""
    import numba

    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # a read-only install without a writable home
        return cast(Function, numba.njit(**options)(function))


def kernel(function: Function) -> Function:
    """Compile, at its first call, a function that allocates nothing.

    That spares it all reference counting. Fast-math stays off, so that results do not depend on
    the processor. numba checks a cached kernel against its own file alone, so a kernel calls only
    kernels of the same file.
    """
    return cast(Function, _Deferred(function))


class _Deferred:
    """Imports numba at the first call: a process that only reads a problem saves half a second."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._compiled: Any = None

    def __call__(self, *arguments: Any) -> Any:
        if self._compiled is None:
            # Kernels find each other by name, so the whole file's are replaced together.
            names = self._function.__globals__
            for name, found in list(names.items()):
                if isinstance(found, _Deferred):
                    found._compiled = compiled(found._function, error_model="numpy", _nrt=False)
                    names[name] = found._compiled
        return self._compiled(*arguments)
