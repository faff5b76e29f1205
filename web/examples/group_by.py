pets = sc.parallelize(
    ["cat", "dog", "crab", "duck", "emu", "cow"], 2)

by_letter = pets.groupBy(lambda p: p[0], 2)

print(by_letter.mapValues(list).collect())
