# fails: cannot unpack non-iterable int object
print("before")
sc.parallelize([1, 2, 3]).reduceByKey(max).collect()
