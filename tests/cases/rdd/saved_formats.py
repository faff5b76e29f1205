# rddscope wrote the folders in data/saved_here, and Spark those in data/saved_by_spark. Each must read both.
for folder in ("data/saved_here", "data/saved_by_spark"):
    print(sc.sequenceFile(f"{folder}/sequence", minSplits=1).collect())
    print(sc.pickleFile(f"{folder}/pickle", 1).collect())
    print(sc.textFile(f"{folder}/gzip").collect())
