import csv
from collections import namedtuple
from io import StringIO
from itertools import islice

Person = namedtuple("Person", ["name", "team", "age", "salary"])

raw = sc.textFile("data/staff.csv")
header = raw.first()
print(header.split(","))
rows = raw.filter(lambda line: line and line != header).map(lambda line: next(csv.reader(StringIO(line))))
people = rows.map(lambda f: Person(f[0], f[1], int(f[2] or 0), float(f[3] or "nan")))
print(people.sortBy(lambda p: p.age, ascending=False).take(2))
print(people.groupBy(lambda p: p.team).map(lambda kv: (kv[0], sorted(p.name for p in kv[1]))).collect())

body = raw.mapPartitionsWithIndex(lambda i, lines: islice(lines, 1, None) if i == 0 else lines)
print(body.mapPartitions(lambda lines: csv.DictReader(lines, header.split(","))).first())
print(raw.zipWithIndex().filter(lambda pair: pair[1] > 0).keys().count())
