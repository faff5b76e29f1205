# echo: on
nums = sc.parallelize(range(1, 11), 3)
nums.getNumPartitions()
nums.glom().collect()
squares = nums.map(lambda x: x ** 2)
squares.take(3)
_ + [0]
squares.mean()
type(squares)
"text"
squares.foreach(lambda x: None)
for n in (1, 2):
    nums.top(n)
pets = sc.parallelize([("cat", 1), ("dog", 1), ("cat", 2)])
pets.groupByKey().mapValues(list).collect()
pets.countByKey()
pets.countByKey().items()
pets.collectAsMap()
sc.defaultParallelism
