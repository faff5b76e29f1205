numbers = sc.parallelize(range(1, 10), 3)

squares = numbers.map(lambda n: n * n)
odd = squares.filter(lambda n: n % 2 == 1)

print(odd.collect())
