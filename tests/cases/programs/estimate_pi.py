import random
from operator import add

from pyspark.sql import SparkSession

spark = SparkSession \
    .builder \
    .appName("Pi") \
    .getOrCreate()
slices, darts = 3, 600

def hits(index, throws):
    generator = random.Random(index)
    yield sum(generator.uniform(-1, 1) ** 2 + generator.uniform(-1, 1) ** 2 <= 1 for _ in throws)

count = spark.sparkContext.parallelize(range(darts), slices).mapPartitionsWithIndex(hits).reduce(add)
print("Pi is about %f" % (4.0 * count / darts), spark.conf.get("spark.app.name"), spark.version)
print(SparkSession.builder.getOrCreate() is spark)
spark.stop()
