# jobs: off
numbers = sc.parallelize([1, 2, 3], 1)
for mistake in [
    lambda: numbers.repartition(0),
    lambda: numbers.takeOrdered(-1),
    lambda: numbers.takeSample(False, -1),
    lambda: numbers.takeSample(False, 10**30),
    lambda: numbers.sample(False, -0.5),
    lambda: numbers.randomSplit([0]),
    lambda: numbers.treeReduce(max, 0),
    lambda: numbers.histogram([2, 1]),
    lambda: numbers.countApproxDistinct(0),
    lambda: numbers.zip(sc.parallelize([1, 2, 3], 2)),
    lambda: sc.emptyRDD().first(),
]:
    try:
        print(mistake())
    except ValueError as error:
        print(error)
for mistake in [
    lambda: numbers.map(3).collect(),
    lambda: numbers.keyBy(str).partitionBy(0).collect(),
    lambda: numbers.keyBy(str).partitionBy(2, str).collect(),
    lambda: sc.runJob(numbers, list, [5]),
    lambda: sc.parallelize([1], 0),
    lambda: sc.setLogLevel("quiet"),
]:
    try:
        print(mistake())
    except Exception as error:
        print(type(error).__name__)
print(numbers.take(-1), numbers.take(10**30), numbers.top(-1), sc.parallelize([1, 2], 2.7).glom().collect())
