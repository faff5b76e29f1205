lines = sc.textFile("words.txt")

words = lines.flatMap(str.split)
pairs = words.map(lambda w: (w, 1))
counts = pairs.reduceByKey(
    lambda a, b: a + b)

counts.saveAsTextFile("counts")
