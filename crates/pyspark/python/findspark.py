"""Tutorials call findspark to put Spark on the import path. Here it is always there."""

import _native


def init(*_paths: object, **_options: object) -> None:
    _native.notice("findspark is not needed here, so it did nothing.")


def find() -> str:
    init()
    return "/"
