edges = sc.parallelize([("s", ("a", 4)), ("s", ("b", 1)), ("b", ("a", 2)), ("a", ("c", 5)), ("x", ("s", 1))], 2).partitionBy(2).cache()
best = sc.parallelize([("s", 0)], 2)
for round_number in range(1, 10):
    reached = edges.join(best, 2).map(lambda kv: (kv[1][0][0], kv[1][0][1] + kv[1][1]))
    better = (best + reached).reduceByKey(min, 2).cache()
    changed = better.subtract(best).count()
    best = better
    print(f"{round_number=} {changed=}")
    if not changed:
        break
print(*best.sortByKey().collect(), sep="\n")
