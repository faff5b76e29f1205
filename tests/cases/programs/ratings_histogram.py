from pyspark import SparkConf, SparkContext
import collections

conf = SparkConf().setMaster("local").setAppName("Ratings")
sc = SparkContext(conf = conf)

def loadTitles():
    titles = {}
    with open("data/films.txt", encoding="ISO-8859-1", errors="ignore") as f:
        for line in f:
            fields = line.rstrip().split('|')
            titles[int(fields[0])] = fields[1]
    return titles

titles = sc.broadcast(loadTitles())
lines = sc.textFile("data/ratings.tsv")
result = lines.map(lambda x: x.split()[2]).countByValue()
print(result)
for key, value in collections.OrderedDict(sorted(result.items())).items():
    print("%s %i" % (key, value))

totals = lines.map(str.split).map(lambda f: (int(f[1]), (float(f[2]), 1))).reduceByKey(lambda x, y: (x[0] + y[0], x[1] + y[1]))
for film, mean in totals.mapValues(lambda x: x[0] / x[1]).sortBy(lambda x: -x[1]).collect():
    print(titles.value[film].encode("ascii", "ignore").decode() + "\t{:.2f}".format(mean))
