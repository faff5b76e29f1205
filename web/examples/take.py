numbers = sc.parallelize(range(1, 13), 3)

tens = numbers.map(lambda n: n * 10)

print(tens.take(2))
