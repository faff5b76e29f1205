import calendar
import datetime as dt
import logging
import random
import struct
import sys
import time
import timeit
import uuid
from decimal import Decimal
from fractions import Fraction
from itertools import count, islice

started = (time.time(), time.monotonic(), time.perf_counter(), time.process_time(), timeit.default_timer())
print(dt.datetime.now().year > 2020, dt.datetime.now(dt.timezone.utc).tzname(), dt.date.today().year > 2020)
print(time.perf_counter() >= started[2], time.time_ns() > 10**18, len(time.ctime()), len(str(uuid.uuid4())))

moments = sc.parallelize([0, 951_782_400, 4_102_444_800, -1_000_000_000], 2)
in_utc = moments.map(lambda seconds: dt.datetime.fromtimestamp(seconds, dt.timezone.utc))
for pattern in ["%Y-%m-%d %H:%M:%S %Z %z", "%c", "%x %X", "%a %A %b %B %j %U %w", "%y %I%p 100%% %f"]:
    print(in_utc.map(lambda moment: moment.strftime(pattern)).collect())
print(moments.map(lambda seconds: time.strftime("%d/%b/%Y %H", time.gmtime(seconds))).collect())
print(in_utc.map(lambda moment: calendar.timegm(moment.timetuple())).collect(), in_utc.map(dt.datetime.timestamp).max())
print(time.strptime("29 Feb 2024", "%d %b %Y")[:8], dt.datetime.strptime("10/Oct/2023:13:55:36 +0900", "%d/%b/%Y:%H:%M:%S %z"))
print(dt.time(7, 5).strftime("%H:%M"), f"{dt.date(2024, 3, 9):%B %d, %Y}", dt.date(2024, 3, 9).isocalendar())
logging.basicConfig(stream=sys.stdout, format="%(levelname)s %(message)s")
logging.warning("logged")

print(sc.parallelize(range(10**12), 4).take(3), sc.range(2**40, 2**40 + 3).collect(), sys.maxsize)
print(sc.parallelize([3, 1, 2]).fold(sys.maxsize, min), sc.parallelize("abc").take(sys.maxsize), "abc"[1 : sys.maxsize])
print(sc.parallelize([2**31, 2**32 + 1, -(2**40), 2**63], 2).groupBy(lambda n: n, 3).keys().glom().collect())
print(list(islice(count(2**35), 2)), struct.pack(">q", 2**40), "%d %x" % (2**40, 2**40), round(1e15), int(1e18))
random.seed(2**40)
print(random.randint(0, sys.maxsize), random.randrange(10**12), random.random(), random.sample(range(100), 3))
print(Decimal(10) / 3, hash(Decimal("2.5")), hash(Fraction(1, 3)), hash(2**62), hash(-1.5e300))
