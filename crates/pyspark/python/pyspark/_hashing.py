"""The library values whose hash, and so whose partition, would differ between RustPython and CPython."""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def hashed_parts(value: "Any") -> object:
    """What CPython hashes in place of the value, or None if RustPython's own hash will do."""
    if isinstance(value, range):
        return (len(value), value.start if value else None, value.step if len(value) > 1 else None)
    datetime = sys.modules.get("datetime")
    if datetime is None:
        return None
    if isinstance(value, datetime.timedelta):
        return (value.days, value.seconds, value.microseconds)
    if isinstance(value, datetime.datetime):
        if value.utcoffset() is None:
            return _day_bytes(value) + _time_bytes(value)
        return value.replace(tzinfo=None) - datetime.datetime.min + datetime.timedelta(1) - value.utcoffset()
    if isinstance(value, datetime.time):
        if value.utcoffset() is None:
            return _time_bytes(value)
        seconds = value.hour * 3600 + value.minute * 60 + value.second
        return datetime.timedelta(0, seconds, value.microsecond) - value.utcoffset()
    return _day_bytes(value) if isinstance(value, datetime.date) else None


def _day_bytes(day: "Any") -> bytes:
    return bytes([*day.year.to_bytes(2), day.month, day.day])


def _time_bytes(time: "Any") -> bytes:
    return bytes([time.hour, time.minute, time.second, *time.microsecond.to_bytes(3)])
