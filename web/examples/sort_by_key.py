stock = sc.parallelize(
    [("pear", 4), ("fig", 9), ("yam", 2),
     ("kiwi", 7), ("date", 1), ("plum", 5)], 3)

in_order = stock.sortByKey(numPartitions=2)

print(in_order.collect())
