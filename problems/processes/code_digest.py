"""A hash of what a class or function does, for code that has no file of its own.

It covers the code and the values that the code refers to. It leaves out file names, line numbers
and addresses, so a restarted notebook gives the same hash.
"""

import contextlib
import dis
import inspect
import sys
import sysconfig
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from ..digest import digest

_INSTALLED = {sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")}
# Python makes these itself, and some hold line numbers or caches.
_BOOKKEEPING = {
    *("__module__", "__dict__", "__weakref__", "__firstlineno__", "__static_attributes__"),
    *("_abc_impl", "__abstractmethods__", "__slotnames__", "__annotations__"),
}


def is_users_module(name: str | None) -> bool:
    """Whether code there may be edited: a script, a notebook or a file that is not installed."""
    if name is None or name == "__main__" or name not in sys.modules:
        return True
    file = getattr(sys.modules[name], "__file__", None)
    if file is None or name.partition(".")[0] == "dndp_bench":
        return False
    is_installed = any(Path(file).is_relative_to(folder) for folder in _INSTALLED)
    return not (is_installed or "site-packages" in Path(file).parts)


def code_digest(code: Any) -> str:
    return digest(_Describer().describe(code))


class _Describer:
    def __init__(self) -> None:
        # Holding each object keeps its id from being used again.
        self._under_way: dict[int, Any] = {}

    def describe(self, value: Any) -> Any:
        if value is None or isinstance(value, bool | int | float | complex | str | bytes):
            return repr(value)
        if id(value) in self._under_way:
            return "itself"
        self._under_way[id(value)] = value
        description = self._describe_object(value)
        del self._under_way[id(value)]
        return description

    def _describe_object(self, value: Any) -> Any:
        if isinstance(value, list | tuple):
            return [self.describe(item) for item in value]
        if isinstance(value, set | frozenset):
            return sorted(digest(self.describe(item)) for item in value)
        if isinstance(value, dict):
            return self.describe(list(value.items()))
        if isinstance(value, np.ndarray):
            return self.describe(value.tolist())
        if isinstance(value, CodeType):
            return self.describe((value.co_code, value.co_consts, value.co_names))
        if isinstance(value, ModuleType):
            return self._module(value)
        if isinstance(value, FunctionType | type):
            if not is_users_module(value.__module__):
                return [value.__module__, value.__qualname__, self._wrapped(value)]
            return self._class(value) if isinstance(value, type) else self._function(value)
        if isinstance(value, property):
            return self.describe((value.fget, value.fset))
        return [self.describe(type(value)), self._wrapped(value) or self._state(value)]

    def _wrapped(self, value: Any) -> Any:
        """What a decorator such as staticmethod, cached_property or numba.njit holds."""
        for name in ("__wrapped__", "__func__", "func"):
            if inspect.isfunction(inner := getattr(value, name, None)):
                extras = getattr(value, "args", None), getattr(value, "keywords", None)
                return self.describe((inner, extras))
        return None

    def _state(self, value: Any) -> Any:
        with contextlib.suppress(Exception):
            recipe = value.__reduce_ex__(2)
            return self.describe(recipe if isinstance(recipe, str) else recipe[1:3])
        return None

    def _module(self, module: ModuleType) -> Any:
        with contextlib.suppress(OSError, TypeError):
            if is_users_module(module.__name__):
                return inspect.getsource(module)
        return module.__name__

    def _class(self, cls: type) -> Any:
        members = {name: item for name, item in vars(cls).items() if name not in _BOOKKEEPING}
        return self.describe((cls.__name__, cls.__bases__, members))

    def _function(self, function: FunctionType) -> Any:
        known = function.__globals__
        used = {name: known[name] for name in sorted(_names(function.__code__)) if name in known}
        enclosed = []
        for cell in function.__closure__ or ():
            with contextlib.suppress(ValueError):  # a cell that is still empty
                enclosed.append(cell.cell_contents)
        defaults = function.__defaults__, function.__kwdefaults__
        return self.describe((function.__code__, defaults, used, enclosed))


def _names(code: CodeType) -> set[str]:
    """The global names that this code, or code nested in it, reads."""
    loads = ("LOAD_GLOBAL", "LOAD_NAME")
    own = {step.argval for step in dis.get_instructions(code) if step.opname in loads}
    nested = (_names(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return own.union(*nested)
