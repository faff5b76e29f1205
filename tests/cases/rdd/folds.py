from operator import add


def bracket(a, b):
    return f"({a} {b})"


def collect_into(seen, n):
    seen.append(n)
    return seen


numbers = sc.parallelize([3, 1, 4, 1, 5, 9, 2], 3)
print(numbers.reduce(bracket), numbers.fold("z", bracket), numbers.fold(10, add))
print(numbers.aggregate([], collect_into, collect_into))
wide = sc.parallelize(range(12), 12)
for depth in (1, 2, 3):
    print(wide.treeReduce(bracket, depth))
    print(wide.treeAggregate("z", bracket, bracket, depth))
print(numbers.count(), numbers.sum(), numbers.max(), numbers.min(key=lambda n: -n))
