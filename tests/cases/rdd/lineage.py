import re


def show(rdd):
    """Without what depends on the run: ids, the program's file name, places in the JVM, and sizes in memory."""
    text = re.sub(r"\[\d+\]| at \S+:0|; MemorySize.*", "", rdd.toDebugString().decode())
    print(re.sub(r"\S+\.py:", "line ", text))


pairs = sc.parallelize([("a", 1), ("b", 2)], 2)
print(re.sub(r"\d+", "N", f"{pairs} / {pairs.keys()} / {sc.range(3)}"))
show(pairs.reduceByKey(max))
show(pairs.join(pairs).coalesce(1))
show(pairs.partitionBy(12).union(pairs.repartition(2)).groupByKey(3))
show(pairs.partitionBy(2).union(pairs.partitionBy(2)))
show(pairs.zip(pairs).cartesian(sc.emptyRDD()))
for read in (sc.textFile, sc.wholeTextFiles, sc.binaryFiles):
    show(read("data/tide.txt"))

cached = pairs.keys().setName("keys").cache()
cached.count()
show(cached)
show(cached.distinct())

sc.setCheckpointDir("checkpoints")
cut = pairs.values()
cut.checkpoint()
cut.count()
show(cut.map(str))
