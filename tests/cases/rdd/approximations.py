numbers = sc.parallelize(range(100), 4)
print(numbers.countApprox(60_000), numbers.sumApprox(60_000), numbers.meanApprox(60_000))
print(numbers.map(lambda n: n % 20).countApproxDistinct())
print(numbers.map(str).countApproxDistinct(0.01))
