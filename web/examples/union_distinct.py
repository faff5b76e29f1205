monday = sc.parallelize([3, 3, 7, 5], 2)
tuesday = sc.parallelize([7, 8, 3], 1)

week = monday.union(tuesday)
unique = week.distinct(2)

print(unique.collect())
