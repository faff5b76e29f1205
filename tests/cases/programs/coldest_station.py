from pyspark import SparkConf, SparkContext

sc = SparkContext(conf=SparkConf().setMaster("local[3]").setAppName("Coldest"))

class Reading(object):
    def __init__(self, line):
        self.station, self.day, self.kind, tenths = line.split(",")
        self.fahrenheit = float(tenths) * 0.1 * (9.0 / 5.0) + 32.0

    def __repr__(self):
        return "Reading(%s, %s, %.1f)" % (self.station, self.day, self.fahrenheit)

readings = sc.textFile("data/weather.csv").map(Reading)
lows = readings.filter(lambda r: "TMIN" in r.kind)
print(lows.min(key=lambda r: r.fahrenheit))
for station, low in lows.map(lambda r: (r.station, r.fahrenheit)).reduceByKey(min).collect():
    print(station + "\t{:.2f}F".format(low))
means = readings.keyBy(lambda r: r.day).combineByKey(
    lambda r: (r.fahrenheit, 1), lambda acc, r: (acc[0] + r.fahrenheit, acc[1] + 1), lambda a, b: (a[0] + b[0], a[1] + b[1]))
print(means.mapValues(lambda acc: acc[0] / acc[1]).collectAsMap())
sc.stop()
