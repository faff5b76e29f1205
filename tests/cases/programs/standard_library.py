from __future__ import annotations, division, print_function

import argparse, collections, csv, dataclasses, datetime, decimal, functools, heapq, io, itertools, json
import logging, math, operator, pprint, random, re, statistics, string, sys, time, typing

logging.basicConfig(stream=sys.stdout, level=logging.INFO, format="%(levelname)s %(name)s %(funcName)s:%(lineno)d %(message)s")
logging.getLogger("py4j").setLevel(logging.ERROR)
logging.getLogger(__name__).info("%d partitions", sc.defaultParallelism)

parser = argparse.ArgumentParser(prog="job", description="Count things.")
parser.add_argument("path")
parser.add_argument("-n", "--top", type=int, default=3, help="how many")
print(parser.parse_args(["in.txt", "--top", "5"]))
parser.print_help()

@dataclasses.dataclass(frozen=True, order=True)
class Sale:
    day: datetime.date
    price: decimal.Decimal
    tags: typing.Tuple[str, ...] = ()

class Total(typing.NamedTuple):
    month: str
    amount: decimal.Decimal

def parse(line: str) -> Sale:
    day, price = next(csv.reader(io.StringIO(line)))
    return Sale(datetime.datetime.strptime(day, "%d %b %Y").date(), decimal.Decimal(price.replace(",", "")))

sales = sc.parallelize(['3 Jan 2024,"1,200.10"', "9 Jan 2024,0.20", "1 Feb 2024,7"]).map(parse)
print(sales.max(), dataclasses.asdict(sales.first()))
totals = sales.map(lambda sale: (sale.day.strftime("%Y-%m %B"), sale.price)).reduceByKey(operator.add)
pprint.pprint([Total(*pair) for pair in totals.collect()], width=50)
print(decimal.Decimal("2.675").quantize(decimal.Decimal("0.01"), decimal.ROUND_HALF_UP), decimal.Decimal(1) / 7)

values = [2, 4, 4, 5, 7.5]
print(statistics.mean(values), statistics.median(values), statistics.stdev(values), statistics.mode(values))
print(heapq.nlargest(2, values), functools.reduce(operator.mul, values), math.fsum(values), math.log(10), math.comb(5, 2))
print(collections.Counter("banana").most_common(2), collections.OrderedDict(a=1), collections.deque("abc", 2))
print([(key, len(list(run))) for key, run in itertools.groupby(values)], list(itertools.combinations("abc", 2)))
print(json.dumps(json.loads('{"b": [1, 2.0, null], "a": "é"}'), sort_keys=True, indent=1))
print(re.sub(f"[{re.escape(string.punctuation)}]", "", "it's (not) here!"), re.findall(r"\w+", "스파크 spark"))
random.seed(7)
print(random.random(), random.randint(1, 100), random.sample(range(50), 3), random.gauss(0, 1), random.choice("abc"))
print(time.strftime("%Y-%m-%d %H:%M", time.gmtime(86400)), time.strptime("2024-03-01", "%Y-%m-%d").tm_yday)
print(time.time() > 0, time.perf_counter() >= 0, datetime.datetime.now().year > 2000)
moment = datetime.datetime.strptime("10/Oct/2023:13:55:36 +0900", "%d/%b/%Y:%H:%M:%S %z")
print(moment.isoformat(), moment.timestamp(), moment + datetime.timedelta(days=30), moment.weekday())
print(datetime.datetime.fromtimestamp(1e9, datetime.timezone.utc), datetime.date.fromisoformat("2024-02-29"))
writer = csv.DictWriter(sys.stdout, ["a", "b"], lineterminator="\n")
writer.writeheader()
writer.writerow({"a": 1, "b": 'x,"y"'})
sys.stdout.write("no newline")
print(sys.version_info >= (3, 8), sys.maxsize)
sys.exit(0)
