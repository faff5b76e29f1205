owners = sc.parallelize(
    [(1, "Ada"), (2, "Bo"), (3, "Cy")], 2)
pets = sc.parallelize(
    [(2, "cat"), (1, "dog"), (2, "emu"), (4, "yak")], 2)

both = owners.join(pets, 2)

print(both.collect())
