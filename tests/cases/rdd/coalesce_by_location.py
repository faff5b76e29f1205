# Once shuffle output exists, coalesce deals partitions out by where they are. An empty partition is nowhere.
placed = sc.parallelize([(0, "a"), (1, "b"), (2, "c")], 1).partitionBy(4)
print(placed.coalesce(2).glom().collect())
print(placed.coalesce(2).glom().collect())
dealt = placed.coalesce(4)
print(dealt.glom().collect())
print(dealt.coalesce(4).glom().collect())
print(dealt.coalesce(3).glom().collect())
