"""Repacks Python's library and NumPy with the bytecode of what every start imports. build.js runs it.

Compiling those modules is most of the time that Python takes to start.
"""

import io
import py_compile
import site
import sys
from collections.abc import Callable
from importlib import import_module, invalidate_caches
from importlib.util import cache_from_source
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

# What harness.py and _calling.py import, besides what Python starts with.
IMPORTED = ["inspect", "json", "traceback", "numpy", "numpy.typing"]


def is_needed(name: str) -> bool:
    return "/tests/" not in name and not name.endswith((".pyi", ".h", ".a"))


def repacked(archive: str, folder: str, place_of_bytecode: Callable[[str], str]) -> bytes:
    """The modules in `archive` have been imported from `folder`."""
    imported = {getattr(module, "__file__", None) for module in sys.modules.values()}
    packed, source = io.BytesIO(), Path("/tmp/module.py")
    with ZipFile(archive) as old, ZipFile(packed, "w") as new:
        for name in filter(is_needed, old.namelist()):
            new.writestr(ZipInfo(name), old.read(name), ZIP_DEFLATED)
            if name.endswith(".py") and f"{folder}/{name}" in imported:
                source.write_bytes(old.read(name))
                unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
                py_compile.compile(str(source), f"{source}c", name, True, invalidation_mode=unchecked)
                new.writestr(ZipInfo(place_of_bytecode(name)), Path(f"{source}c").read_bytes(), ZIP_DEFLATED)
    return packed.getvalue()


def library_and_numpy(wheel: str) -> list[bytes]:
    packages, library = site.getsitepackages()[0], next(path for path in sys.path if path.endswith(".zip"))
    with ZipFile(wheel) as archive:
        archive.extractall(packages)
    invalidate_caches()
    for name in IMPORTED:
        import_module(name)
    return [repacked(library, library, lambda name: name + "c"), repacked(wheel, packages, cache_from_source)]
