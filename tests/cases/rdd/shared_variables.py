from pyspark import AccumulatorParam, TaskContext


class Joined(AccumulatorParam):
    def zero(self, value):
        return []

    def addInPlace(self, left, right):
        return left + right


names = sc.broadcast({1: "one", 2: "two"})
misses, visits = sc.accumulator(0), sc.accumulator(["start"], Joined())


def name_of(n):
    if n not in names.value:
        misses.add(1)
    return names.value.get(n)


numbers = sc.parallelize([1, 2, 3, 4], 2)
named = numbers.map(name_of)
print(named.collect(), misses.value)
print(named.count(), misses.value, repr(misses).partition(",")[2])
numbers.foreach(lambda n: visits.add([n]))
numbers.foreachPartition(lambda part: visits.add([sum(part)]))
print(visits.value)
print(numbers.map(lambda n: TaskContext.get().partitionId()).collect(), TaskContext.get())
