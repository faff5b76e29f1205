left = sc.parallelize([(1, "a"), (2, "b"), (3, "c"), (1, "d")], 3).partitionBy(2)
right = sc.parallelize([(3, "e"), (4, "f"), (1, "g")], 1).partitionBy(2)
for united in (left.union(right), sc.union([left, right]), left.union(sc.emptyRDD())):
    print(united.partitioner is None, united.glom().collect())
    print(united.reduceByKey(lambda a, b: a + b).glom().collect())
    print(united.groupByKey().mapValues(list).glom().collect())
    print(united.partitionBy(2).lookup(1), united.join(left).count(), united.map(tuple).partitionBy(2).count())
