sc.setCheckpointDir("checkpoints")
numbers = sc.parallelize([1, 2, 3], 2)
numbers.checkpoint()
print(list(numbers.toLocalIterator()), numbers.isCheckpointed())
print(numbers.sumApprox(60_000), numbers.countApprox(60_000), numbers.isCheckpointed())
print(numbers.count(), numbers.isCheckpointed())

for step in range(1, 1101):
    numbers = numbers.map(lambda n: n + 1)
    if step % 50 == 0:
        numbers.checkpoint()
        numbers.first()
print(numbers.collect())

placed = numbers.keyBy(bool).partitionBy(2)
print(placed.count(), placed.count())
placed.cleanShuffleDependencies(True)
print(placed.count())
print(placed.cache().count())
placed.cleanShuffleDependencies(True)
print(placed.unpersist(True).count())
