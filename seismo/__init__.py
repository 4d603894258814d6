"""Seismic design of retaining walls by displacement.

`__init__.pyi` is the one list of the public names. Each loads on first use, so that
`seismo --help` imports no numerical library.
"""

import lazy_loader

from seismo import aliases

_load, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
aliases.install()


def __getattr__(name: str) -> object:
    if name == "__version__":
        from importlib.metadata import version

        return version("seismo-walls")
    return _load(name)
