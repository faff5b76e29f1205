scores = sc.parallelize(
    [(72, "Ada"), (35, "Bo"), (48, "Cy"),
     (90, "Di"), (61, "Ed"), (12, "Flo")], 3)

def passed(score):
    return 1 if score >= 50 else 0

split = scores.partitionBy(2, passed)

print(split.collect())
