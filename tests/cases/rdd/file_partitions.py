import os


def write(folder, sizes):
    os.mkdir(folder)
    for number, size in enumerate(sizes):
        with open(f"{folder}/{number}", "wb") as file:
            file.write(b"x" * size)


write("hollow", [0, 5, 0])
print(sc.textFile("hollow", 1).glom().collect(), sc.textFile("hollow/0").getNumPartitions())
print(sorted(sc.wholeTextFiles("hollow").values().collect()), sorted(sc.binaryFiles("hollow").values().collect()))
write("small", [10] * 9)
print([sc.wholeTextFiles("small", wanted).getNumPartitions() for wanted in (None, 1, 4, 20)])
print([sc.binaryFiles("small", wanted).getNumPartitions() for wanted in (None, 9)])
write("large", [3_000_000] * 3)
print([sc.binaryFiles("large", wanted).getNumPartitions() for wanted in (None, 9)])

sc.parallelize([(n, "x" * 1000) for n in range(300)], 1).saveAsSequenceFile("long")
print(sc.sequenceFile("long", minSplits=4).glom().map(len).collect())
sc.parallelize([(True, b"x")], 1).saveAsSequenceFile("bytes")
print(sc.sequenceFile("bytes").collect())
print(sc.sequenceFile("bytes", minSplits=4).getNumPartitions())
for batch in (3, 0):
    sc.parallelize(range(8), 1).saveAsPickleFile(f"batches_of_{batch}", batch)
    print(sc.pickleFile(f"batches_of_{batch}", 1).cartesian(sc.range(2, numSlices=1)).keys().collect())
