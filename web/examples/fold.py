numbers = sc.parallelize(range(1, 10), 3)

print(numbers.reduce(lambda a, b: a + b))

# The zero goes in once for each
# partition, and once more on the driver.
print(numbers.fold(100, lambda a, b: a + b))
