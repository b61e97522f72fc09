"""Builds the compiled loops. Everything else about the package is in pyproject.toml.

GFARROW_CHECKED=1 builds them with bounds checks, and without the intrinsics, which have none.
"""

import os
import shlex
import shutil
import sys
import sysconfig
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

CHECKED = os.environ.get("GFARROW_CHECKED") == "1"
BUILD = Path("build/checked" if CHECKED else "build/cython")
# Cython's support for memoryviews, in one module. A copy in each would take most of the time to build.
RUNTIME = "gfarrow.core._cython"
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "cdivision": True,
}


def build_requirements() -> list[str]:
    """Zig's C compiler where the machine has none. It is 400 MB, so nobody else is asked to download it."""
    compiler = os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc"
    if shutil.which(shlex.split(compiler)[0]):
        return []
    os.environ["CC"] = shlex.join([sys.executable, "-m", "ziglang", "cc"])
    os.environ["LDSHARED"] = f"{os.environ['CC']} -shared"
    if sys.platform == "darwin":
        os.environ["LDSHARED"] += " -undefined dynamic_lookup"
    return ["ziglang"]


def extension(name: str, source: Path) -> Extension:
    """Against the limited API, so that one wheel serves every Python from 3.11 on."""
    return Extension(
        name,
        [str(source)],
        include_dirs=[str(source.parent)],
        define_macros=[("Py_LIMITED_API", "0x030B0000"), *([("PORTABLE", None)] if CHECKED else [])],
        extra_compile_args=["-O1" if CHECKED else "-O3", "-g0", *shlex.split(os.environ.get("CFLAGS", ""))],
        py_limited_api=True,
    )


loops = [extension(".".join(path.with_suffix("").parts), path) for path in sorted(Path("gfarrow").rglob("*.pyx"))]
BUILD.mkdir(parents=True, exist_ok=True)
setup(
    packages=[*find_packages(include=["gfarrow*"]), "gfarrow._sql"],
    package_dir={"gfarrow._sql": "sql"},
    package_data={"": ["*.pyi", "py.typed", "assets/*"], "gfarrow._sql": ["**/*.sql"]},
    include_package_data=False,
    setup_requires=build_requirements(),
    ext_modules=cythonize(
        [extension(RUNTIME, BUILD / "_cython.c"), *loops],
        shared_utility_qualified_name=RUNTIME,
        build_dir=str(BUILD),
        compiler_directives=DIRECTIVES,
        quiet=True,
    ),
    options={"bdist_wheel": {"py_limited_api": "cp311"}, "build_ext": {"parallel": os.cpu_count()}},
)
