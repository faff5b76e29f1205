from math import sqrt
from pyspark import SparkContext, StorageLevel

sc = SparkContext("local[*]", "Similar films")

def cosine(pairs):
    xx = yy = xy = 0
    for x, y in pairs:
        xx += x * x
        yy += y * y
        xy += x * y
    return xy / (sqrt(xx) * sqrt(yy)), len(pairs)

ratings = sc.textFile("data/ratings.tsv").map(lambda l: l.split("\t")).map(lambda l: (int(l[0]), (int(l[1]), float(l[2]))))
both = ratings.join(ratings).values().filter(lambda two: two[0][0] < two[1][0])
scores = both.map(lambda two: tuple(zip(*two))).groupByKey().mapValues(cosine).persist(StorageLevel.MEMORY_AND_DISK)
print(scores.count(), scores.getNumPartitions())
for (a, b), (score, raters) in scores.filter(lambda kv: kv[1][1] > 2).top(4, key=lambda kv: kv[1]):
    print(f"{a} ~ {b}: {score} from {raters}")
print(scores.lookup((1, 2)))
