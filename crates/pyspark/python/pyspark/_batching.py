"""PySpark hands elements to the JVM in pickled batches, and the JVM takes each batch for one record.

That shows in the results of parallelize, repartition, cartesian and zip. A batching is a size, or one of these.
"""

from itertools import count, repeat

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

Batching = int | str | tuple[object, ...] | float

DOUBLING = 0
"""1, 2, 4, ... elements: what the end of a Python pipeline writes."""
SHUFFLED = -1
"""Whatever one map task had gathered for the partition."""
LINES = "lines"


def sizes(batching: Batching) -> "Iterator[int]":
    if isinstance(batching, float):
        return _growing(batching)
    if batching == DOUBLING:
        return (1 << min(power, 30) for power in count())
    return repeat(batching if isinstance(batching, int) else 1)


def before_shuffle(partitions: int) -> Batching:
    """A map task sends its buckets off once it has read more than this, and then waits half as long again."""
    return float(min(10 * partitions, 1000))


def _growing(size: float) -> "Iterator[int]":
    while True:
        yield int(size) + 1
        size *= 1.5
