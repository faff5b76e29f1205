from itertools import combinations

baskets = sc.parallelize([
    ["bread", "milk"], ["bread", "eggs", "tea", "jam"], ["milk", "eggs", "tea", "rice"],
    ["bread", "milk", "eggs", "tea"], ["bread", "milk", "eggs", "rice"],
], 2).map(frozenset)
support, size = 2, 1
while True:
    counted = baskets.flatMap(lambda basket: combinations(sorted(basket), size)).map(lambda items: (items, 1))
    frequent = counted.aggregateByKey(0, lambda n, one: n + one, int.__add__).filter(lambda kv: kv[1] > support)
    if frequent.isEmpty():
        break
    print(size, frequent.collect())
    size += 1
