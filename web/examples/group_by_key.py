fruit = sc.parallelize(
    ["fig", "kiwi", "fig",
     "pear", "kiwi", "pear",
     "fig", "fig", "plum"], 3)

pairs = fruit.map(lambda w: (w, 1))
groups = pairs.groupByKey(2)
counts = groups.mapValues(sum)

print(counts.collect())
