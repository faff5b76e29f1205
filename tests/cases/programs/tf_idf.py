import math
import os
import string

from pyspark.context import SparkContext

sc = SparkContext(appName="tf-idf")
STOP = {"the", "a", "on", "in"}
table = str.maketrans("", "", string.punctuation)

books = sc.wholeTextFiles("data/books", 1).map(lambda kv: (os.path.basename(kv[0]), kv[1].lower().translate(table).split()))
total = books.count()
tf = books.flatMap(lambda kv: [((w, kv[0]), 1 / len(kv[1])) for w in kv[1] if w not in STOP]).reduceByKey(lambda a, b: a + b)
idf = tf.map(lambda kv: (kv[0][0], 1)).foldByKey(0, lambda a, b: a + b).mapValues(lambda n: math.log10(total / n))
scores = tf.map(lambda kv: (kv[0][0], (kv[0][1], kv[1]))).join(idf).map(lambda kv: (kv[1][0][0], kv[0], kv[1][0][1] * kv[1][1]))
for book, word, score in scores.takeOrdered(5, key=lambda t: (-t[2], t[1])):
    print(book, word, "%.5f" % score, sep="\t")
