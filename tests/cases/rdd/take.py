seen = sc.accumulator(0)


def watched(n):
    seen.add(1)
    return n


numbers = sc.parallelize(range(100), 25).map(watched)
print(numbers.take(2), seen.value)
print(numbers.take(9), seen.value)
print(numbers.filter(lambda n: n > 90).first(), seen.value)
print(numbers.take(0), numbers.isEmpty(), numbers.filter(lambda n: n < 0).isEmpty())
elements = sc.parallelize("abcdef", 3).toLocalIterator()
print(list(elements))
print(sc.runJob(numbers, lambda part: [sum(part)], [3, 1]))
print(sc.parallelize("ab").collectWithJobGroup("group", "two letters"))
