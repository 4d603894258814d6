"""The design codes. Each module here that defines `CODE` is registered under its own name."""

from collections.abc import Mapping
from importlib import import_module
from pkgutil import iter_modules

from seismo.codes.base import Code

_MODULES = {info.name: import_module(f"{__name__}.{info.name}") for info in iter_modules(__path__)}
CODES: Mapping[str, Code] = {
    name: module.CODE for name, module in _MODULES.items() if hasattr(module, "CODE")
}
