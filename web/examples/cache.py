numbers = sc.parallelize(range(1, 7), 2)
squares = numbers.map(lambda n: n * n)

# Delete this line and watch the second job.
squares.cache()

print(squares.count())
print(squares.collect())
