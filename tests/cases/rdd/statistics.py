tenths = [0.1] * 10 + [1e16, 1.0, -1e16]
for slices in (1, 2, 5):
    print(sc.parallelize(tenths, slices).sum())
depths = sc.parallelize([2.5, 7, 1.25, 9.75, 4, 4, 11.5], 3)
print(depths.mean(), depths.variance(), depths.stdev(), depths.sampleVariance(), depths.sampleStdev())
print(depths.stats(), depths.stats().asDict())
print(depths.histogram(3), depths.histogram([0, 4, 5, 20]), sc.parallelize([7, 7]).histogram(2))
print(sc.parallelize(["ab", "b", "zz"]).histogram(("a", "b", "c")))
