"""Seismic design of retaining walls by displacement.

`__init__.pyi` is the one list of the public names. Each loads on first use, so that
`seismo --help` imports no numerical library.
"""

import lazy_loader

import seismo_walls_aliases  # noqa: F401  (it keeps the names of version 0.1 importable)

_load, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def __getattr__(name: str) -> object:
    if name == "__version__":
        from importlib.metadata import version

        return version("seismo-walls")
    return _load(name)
