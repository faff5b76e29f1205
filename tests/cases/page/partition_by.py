ages = sc.parallelize([(8, "a"), (41, "b"), (17, "c"), (65, "d"), (30, "e")], 2)
split = ages.partitionBy(3, lambda age: age // 25)
print(split.glom().collect())
print(ages.glom().collect())
