import os


def parts(folder):
    return sorted(name for name in os.listdir(folder) if not name.startswith("."))


pairs = sc.parallelize([("cod", 3), ("eel", 1), ("파도", 4)], 2)
pairs.saveAsTextFile("text")
print(parts("text"), repr(open("text/part-00001", encoding="utf-8").read()))
pairs.keys().saveAsTextFile("packed", "org.apache.hadoop.io.compress.GzipCodec")
print(parts("packed"), sorted(sc.textFile("packed").collect()))
pairs.saveAsSequenceFile("sequence")
print(parts("sequence"), sorted(sc.sequenceFile("sequence").collect()))
pairs.mapValues(lambda n: {"n": [n, None]}).saveAsPickleFile("pickled", 2)
print(parts("pickled"), sorted(sc.pickleFile("pickled").collect()))
