import datetime
import re

from pyspark.sql import Row, SparkSession

spark = (SparkSession.builder
         .appName("logs")
         .config("spark.ui.showConsoleProgress", False)
         .getOrCreate())
sc = spark.sparkContext
PATTERN = r'^(\S+) \S+ \S+ \[([\w:/]+) [+\-]\d{4}\] "(\S+) (\S+) \S+" (\d{3}) (\S+)'
skipped = sc.accumulator(0)

def parse(line):
    global skipped
    match = re.search(PATTERN, line)
    if match is None:
        skipped += 1
        return []
    host, when, method, page, status, size = match.groups()
    return [Row(host=host, when=datetime.datetime.strptime(when, "%d/%b/%Y:%H:%M:%S"), page=page,
                status=int(status), size=0 if size == "-" else int(size))]

logs = sc.textFile("data/access.txt").flatMap(parse).cache()
print("Parsed %d lines, skipped %s" % (logs.count(), skipped))
print(logs.map(lambda log: log.size).stats())
print(logs.map(lambda log: (log.status, 1)).reduceByKey(lambda a, b: a + b).collect())
print(logs.map(lambda log: (log.when.date(), log.host)).distinct().countByKey())
print(logs.filter(lambda log: log.status >= 400).takeOrdered(2, lambda log: log.when))
logs.toDF().show(3)
spark.stop()
