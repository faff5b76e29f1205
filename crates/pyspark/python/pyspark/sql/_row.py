"""Row: a tuple whose values also have names."""

from pyspark._errors import no_attribute
from pyspark.errors import PySparkValueError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


class Row(tuple):  # type: ignore[type-arg]
    __fields__: list[str]

    def __new__(cls, *values: object, **named: object) -> "Row":
        if values and named:
            raise PySparkValueError("[CANNOT_SET_TOGETHER] args and kwargs should not be set together.")
        return named_row(list(named), named.values()) if named else tuple.__new__(cls, values)

    def asDict(self, recursive: bool = False) -> "dict[str, Any]":
        if not hasattr(self, "__fields__"):
            raise TypeError("[CANNOT_CONVERT_TYPE] Cannot convert Row into dict.")
        return dict(zip(self.__fields__, map(_plain, self) if recursive else self, strict=False))

    def __call__(self, *values: object) -> "Row":
        """A row of names makes rows with those names."""
        if len(values) > len(self):
            raise PySparkValueError(f"[TOO_MANY_VALUES] Expected {len(self)} values for `fields`, got {len(values)}.")
        return named_row(list(self), values)

    def __contains__(self, item: object) -> bool:
        return item in vars(self).get("__fields__", tuple(self))

    def __getitem__(self, item: "Any") -> "Any":
        if isinstance(item, (int, slice)):
            return tuple.__getitem__(self, item)
        if item not in self.__fields__:
            raise PySparkValueError(item)
        return tuple.__getitem__(self, self.__fields__.index(item))

    def __getattr__(self, name: str) -> "Any":
        if name.startswith("__") or name not in vars(self).get("__fields__", ()):
            raise no_attribute(self, name)
        return self[name]

    def __setattr__(self, name: str, value: object) -> None:
        if name != "__fields__":
            raise RuntimeError("[READ_ONLY] Row is read-only.")
        vars(self)[name] = value

    def __dir__(self) -> list[str]:
        return [*vars(self).get("__fields__", ()), *dir(Row)]

    def __reduce__(self) -> "tuple[Any, ...]":
        return (named_row, (self.__fields__, tuple(self))) if hasattr(self, "__fields__") else (Row, tuple(self))

    def __repr__(self) -> str:
        if not hasattr(self, "__fields__"):
            return f"<Row({', '.join(map(repr, self))})>"
        return f"Row({', '.join(f'{name}={value!r}' for name, value in zip(self.__fields__, self, strict=False))})"


Row.__module__ = "pyspark.sql.types"


def named_row(names: list[str], values: "Iterable[Any]") -> Row:
    row = tuple.__new__(Row, values)
    vars(row)["__fields__"] = names
    return row


def _plain(value: object) -> object:
    if isinstance(value, Row):
        return value.asDict(True)
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return list(map(_plain, value)) if isinstance(value, list) else value
