from operator import add

counts = sc.parallelize("abracadabra", 3).map(lambda letter: (letter, 1)).reduceByKey(add, 2)
print(counts.collect())
print(counts.count())
by_count = counts.map(lambda pair: pair[::-1]).groupByKey(3).mapValues(sorted)
print(by_count.collect())
print(by_count.cache().count(), by_count.count())
print(counts.reduceByKey(add, 2).collect())
print(counts.join(counts).collect())
