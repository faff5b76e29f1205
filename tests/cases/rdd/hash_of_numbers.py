from decimal import Decimal
from fractions import Fraction

keys = [0, -1, -2, 2**31, -(2**31) - 1, 2**61 - 1, 2**61, 2**64 + 5, -(10**30), True, None]
keys += [0.5, -2.75, 3.0, 1e300, 1e-9, float("inf"), 1 + 2j, Decimal("2.5"), Fraction(1, 3)]
for partitions in (5, 13):
    print(sc.parallelize(keys, 2).map(lambda key: (key, 0)).partitionBy(partitions).keys().glom().collect())
print(sc.parallelize([(1, "int"), (1.0, "float"), (True, "bool")], 3).reduceByKey(lambda a, b: a + b).collect())
