"""The names that version 0.1 exported or documented, and that have since moved or been renamed.

This is the one list of them. They stay importable from their old places, for programs that were
written against 0.1. New code uses the new names. The list lies beside the packages because `walls`
may not import `seismo`.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# For each module that is gone: its names, each with the module that now has it.
MOVED = {
    "seismo.studies.pisanu": {"PisanuResult": "seismo"},
    "seismo.studies.risk_result": {"RiskResult": "seismo"},
    "seismo.report.language": {
        "LANGUAGES": "seismo.language",
        "Language": "seismo.report.former_language",
        "catalogue": "seismo.report.former_language",
    },
    "walls.contact": {"Contact": "walls"},
    "walls.loads": {"loads": __name__},
    "walls.sliding_planes": {"Plane": "walls", "culmann": "walls", "infinite_slope": "walls"},
}
# For each module that is still there: its old names, each with the new one.
RENAMED = {"walls.slopes": {"Layer": "SlopeLayer"}}


def loads(wall: object, quake: object, factors: object = None) -> object:
    """Call `walls.shallow.loads.loads`, whose argument `quake` is now `earthquake`."""
    current = import_module("walls.shallow.loads").loads
    return current(wall, quake) if factors is None else current(wall, quake, factors)


class _MovedModules:
    """Lets Python import the modules of `MOVED`, which have no file."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Leave it to Python to create an empty module."""

    def exec_module(self, module: ModuleType) -> None:
        for name, new_module in MOVED[module.__name__].items():
            setattr(module, name, getattr(import_module(new_module), name))


# It goes first, since an empty folder that an upgrade leaves behind would count as a package.
sys.meta_path.insert(0, _MovedModules())


def add_old_names(module: ModuleType) -> None:
    """Give a module of `RENAMED` its old names."""
    for old_name, new_name in RENAMED[module.__name__].items():
        setattr(module, old_name, getattr(module, new_name))
