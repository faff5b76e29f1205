from pyspark import SparkContext

def distance(p, q):
    return sum((a - b) ** 2 for a, b in zip(p, q))

def nearest(point, centres):
    return min(range(len(centres)), key=lambda i: distance(point, centres[i]))

sc = SparkContext.getOrCreate()
points = sc.textFile("data/points.txt", 3).map(lambda line: tuple(map(float, line.split()))).cache()
centres = points.takeSample(False, 3, 1)
moved = float("inf")
while moved > 1e-6:
    sums = points.map(lambda p: (nearest(p, centres), (p, 1))).reduceByKey(
        lambda a, b: ([x + y for x, y in zip(a[0], b[0])], a[1] + b[1]))
    means = sums.mapValues(lambda s: [x / s[1] for x in s[0]]).collect()
    moved = sum(distance(centres[i], mean) for i, mean in means)
    for i, mean in means:
        centres[i] = mean
    print("moved", round(moved, 6))
print("Final centres: " + str(centres))
