"""How the loops of the statics are compiled. `records` has its own, for the two share nothing."""

import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from numba import njit
from numba.core.serialize import dumps

Function = TypeVar("Function", bound=Callable[..., Any])


class CheckedCacheFiles:
    """Numba's cache files of one function, with a checksum on the machine code.

    A file that is empty, cut short or changed counts as missing. So the function is compiled
    again, and the file is replaced.
    """

    def __init__(self, files: Any) -> None:
        self._files = files

    def load(self, key: object) -> object:
        """Return the compiled function, or None if there is no sound copy of it."""
        with suppress(Exception):  # a damaged pickle can raise any kind
            checksum, content = self._files.load(("checked", key))
            if checksum == hashlib.sha256(content).digest():
                saved_key, function = pickle.loads(content)
                if saved_key == key:  # a damaged index may point to another signature's file
                    return function
        return None

    def save(self, key: object, function: object) -> None:
        """Keep the compiled function. On a full disk it is not kept, and the run goes on."""
        content = dumps((key, function))  # type: ignore[no-untyped-call]
        entry = ("checked", key), (hashlib.sha256(content).digest(), content)
        try:
            self._files.save(*entry)
        except Exception:  # the index cannot be read
            with suppress(OSError):
                self.flush()
                self._files.save(*entry)

    def flush(self) -> None:
        """Start an empty index."""
        self._files.flush()


def compiled(**options: Any) -> Callable[[Function], Function]:
    """Numba's compiler, with a cache on disk wherever there is a folder that it can write to."""

    def decorate(function: Function) -> Function:
        settings = {"nogil": True, "error_model": "numpy", **options}
        try:
            dispatcher: Any = njit(cache=True, **settings)(function)
        except RuntimeError:  # as in a read-only install with no home: it compiles in each run
            return cast(Function, njit(**settings)(function))
        # Numba has no public way to check its cache. With NUMBA_DISABLE_JIT there is no cache.
        with suppress(AttributeError):
            dispatcher._cache._cache_file = CheckedCacheFiles(dispatcher._cache._cache_file)
        return cast(Function, dispatcher)

    return decorate
