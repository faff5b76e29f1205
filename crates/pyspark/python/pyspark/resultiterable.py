"""The values of one key after groupByKey. It prints as an address: use list() to see them."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


class ResultIterable:
    def __init__(self, data: "list[Any]") -> None:
        self.data = data
        self.index = 0
        self.maxindex = len(data)

    def __iter__(self) -> "Iterator[Any]":
        return iter(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __class_getitem__(cls, _value: object) -> type:
        return cls
