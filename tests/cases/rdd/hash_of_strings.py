from pyspark.rdd import portable_hash

keys = ["", "a", "seven77", "eight888", "a rather longer key", "café", "파도", "tide 🌊", b"", b"bytes"]
print([portable_hash(key) for key in keys])
print(sc.parallelize(keys, 2).map(lambda key: (key, 0)).partitionBy(7).keys().glom().collect())
