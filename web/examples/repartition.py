numbers = sc.parallelize(range(24), 2)

spread = numbers.repartition(3)

print(spread.glom().map(len).collect())
