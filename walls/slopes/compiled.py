"""How the loops are compiled."""

from typing import Any, cast

from numba import njit

from walls.compiling import Function, compiled

# The loops allocate nothing, so they do without Numba's counting of references to arrays.
# They may fuse products and share divisions, which keeps the meaning of NaN and infinity.
OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "_nrt": False,
    "fastmath": {"contract", "arcp"},
    "no_cfunc_wrapper": True,
}


def kernel(function: Function) -> Function:
    """Compile a loop that Python calls. It is cached on disk, with all that it calls."""
    return compiled(**OPTIONS)(function)


def inner(function: Function) -> Function:
    """Compile a part of a kernel. It cannot be called from Python, which shortens compiling."""
    options: dict[str, Any] = {**OPTIONS, "no_cpython_wrapper": True, "forceinline": True}
    return cast(Function, njit(**options)(function))
