"""Finds the `rddscope` command that was installed with this package."""

import os
import sys
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from pathlib import Path

NAME = "rddscope.exe" if sys.platform == "win32" else "rddscope"
WRONG_USAGE = 2


@cache
def find_command() -> str:
    """PATH is not searched: a kernel's often lacks its own environment, and may lead to another version."""
    for place in _places():
        if place.is_file():
            return os.path.abspath(place)
    raise FileNotFoundError("The rddscope command is missing from this environment. Install the wheel again with pip.")


def complaint(stderr: str) -> str:
    """What the command says of wrong usage, without the lines that are for a terminal."""
    text = stderr.split("\n\nUsage:")[0].split("\n\nFor more information")[0]
    return text.strip().removeprefix("error: ").removeprefix("rddscope: ")


def _places() -> Iterator[Path]:
    # The tests and the benchmark use the package from the checkout.
    if built := os.environ.get("RDDSCOPE_COMMAND"):
        yield Path(built)
        return
    packages = Path(__file__).parent.parent
    # `pip install --target` puts it here, and records another place.
    yield packages / "bin" / NAME
    for distribution in metadata.distributions(name="rddscope", path=[str(packages)]):
        yield from (Path(file.locate()) for file in distribution.files or () if file.name == NAME)
