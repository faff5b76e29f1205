"""PySpark's pickle file: a sequence file whose values are Java arrays of pickled batches of elements."""

import pickle
from io import BytesIO
from itertools import batched, islice, takewhile

from pyspark import _batching, _sequence_file
from pyspark._errors import from_engine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence
    from typing import Any

_BATCHES_IN_RECORD = 10
# Java's serialization of a byte[][]: the outer array's class, the first inner array's, and a reference back to that.
_OUTER = bytes.fromhex("aced0005 757200035b5b42 4bfd19156767db37 0200007870")
_FIRST_INNER = bytes.fromhex("757200025b42 acf317f8060854e0 0200007870")
_NEXT_INNER = bytes.fromhex("7571007e0002")


def encode(elements: "Iterable[Any]", batch_size: int) -> bytes:
    rest = iter(elements)
    lists = takewhile(bool, (list(islice(rest, size)) for size in _batching.sizes(max(batch_size, _batching.DOUBLING))))
    batches = (pickle.dumps(batch, 5) for batch in lists)
    records = ((None, _java_arrays(arrays)) for arrays in batched(batches, _BATCHES_IN_RECORD))
    return _sequence_file.encode(records, "NullWritable", "BytesWritable")


def decode_batches(content: bytes, path: str, start: int, end: int) -> "Iterator[list[Any]]":
    for _, value in _sequence_file.decode(content, path, start, end):
        if not (isinstance(value, bytearray) and value.startswith(_OUTER)):
            raise from_engine("file", f"file:{path} was not written by saveAsPickleFile")
        arrays = BytesIO(value[len(_OUTER) :])
        for position in range(int.from_bytes(arrays.read(4))):
            arrays.seek(len(_NEXT_INNER if position else _FIRST_INNER), 1)
            yield pickle.loads(arrays.read(int.from_bytes(arrays.read(4))))


def _java_arrays(arrays: "Sequence[bytes]") -> bytes:
    inner = _NEXT_INNER.join(len(array).to_bytes(4) + array for array in arrays)
    return _OUTER + len(arrays).to_bytes(4) + _FIRST_INNER + inner
