"""What pyproject.toml cannot declare: the native modules, and grammars/ installed under another name."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

PACKAGES = ["fst", "dictionary_markup", "spelling_rules"]
GRAMMARS = "inrkit_grammars"
DATA = ["*.lark", "*.html", "*.css", "*.js", "*.txt", "*.tsv", "*.pyi", "py.typed"]


def native_module(wrapper: Path) -> Extension:
    """A Cython file, with the C files of the `native` folder beside it."""
    native = wrapper.parent / "native"
    return Extension(
        ".".join(wrapper.with_suffix("").parts),
        sources=[str(wrapper), *map(str, sorted(native.glob("*.c")))],
        depends=list(map(str, sorted(native.glob("*.h")))),
        include_dirs=[str(native)],
        extra_compile_args=["-O3", "-g0", "-fvisibility=hidden"],
    )


wrappers = [wrapper for package in PACKAGES for wrapper in sorted(Path(package).rglob("*.pyx"))]
setup(
    packages=[*find_packages(include=[f"{package}*" for package in PACKAGES]), GRAMMARS],
    package_dir={GRAMMARS: "grammars"},
    package_data={"": [f"**/{pattern}" for pattern in DATA], GRAMMARS: ["**/*.inr"]},
    include_package_data=False,
    options={"build_ext": {"parallel": os.cpu_count()}},
    ext_modules=cythonize(list(map(native_module, wrappers)), build_dir="build", language_level=3),
)
