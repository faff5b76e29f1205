from collections import namedtuple
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, timezone

Point = namedtuple("Point", "x y")


@dataclass(frozen=True)
class Port:
    name: str
    berths: int


keys = [(), (1,), (1, 2), ("a", None), ((1, "b"), 2.5), (2**40, -1), Point(3, 4), Point("x", 0)]
keys += [Port("Busan", 40), Port("Oslo", 7), frozenset([3]), frozenset(["k"]), time(8, 30)]
keys += [date(2024, 2, 29), date(1999, 12, 31), datetime(2020, 5, 17, 8, 30), timedelta(days=2, seconds=5)]
keys += [datetime(2020, 5, 17, tzinfo=timezone(timedelta(hours=9))), time(1, 2, tzinfo=timezone.utc)]
for partitions in (4, 11):
    print(sc.parallelize(keys, 3).map(lambda key: (key, 0)).partitionBy(partitions).keys().glom().collect())
