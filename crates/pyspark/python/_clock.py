"""Fills the gaps that RustPython's time and datetime have in a browser. Local time is UTC there."""

import _datetime
import time

import _native

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_strftime = time.strftime
# What the C locale makes of the codes that RustPython formats otherwise, or not at all.
_SPELT_OUT = {"c": "%a %b %e %H:%M:%S %Y", "x": "%m/%d/%y", "D": "%m/%d/%y", "X": "%H:%M:%S", "Z": "UTC", "z": "+0000"}


def install() -> None:
    vars(time).update(tzname=("UTC", "UTC"), timezone=0, altzone=0, daylight=0, strftime=_format, time_ns=_nanoseconds)
    for clock in ("monotonic", "perf_counter", "process_time", "thread_time"):
        vars(time).update({clock: time.time, f"{clock}_ns": _nanoseconds})
    # The built-in ones ask Rust for the time, which aborts in a browser.
    _native.set_class_attribute(_datetime.datetime, "now", classmethod(_now))
    _native.set_class_attribute(_datetime.datetime, "utcnow", classmethod(_now))


def _now(cls: "Any", tz: object = None) -> "Any":
    return cls.fromtimestamp(time.time(), tz)


def _nanoseconds() -> int:
    return int(time.time() * 1e9)


def _format(pattern: str, moment: "Any" = None, /) -> str:
    moment = moment or time.gmtime()
    pieces = pattern.split("%%")
    for code, meaning in (*_SPELT_OUT.items(), ("y", f"{moment[0] % 100:02}")):
        pieces = [piece.replace(f"%{code}", meaning) for piece in pieces]
    return _strftime("%%".join(pieces), time.struct_time(moment))
