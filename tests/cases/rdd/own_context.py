from pyspark import SparkConf, SparkContext

conf = SparkConf().setMaster("local[3]").setAppName("harbour").set("spark.default.parallelism", "5")
with SparkContext(conf=conf) as sc:
    print(sc.master, sc.appName, sc.defaultParallelism, sc.getConf().get("spark.app.name"), sc.version)
    print(SparkContext.getOrCreate() is sc)
    print(sc.parallelize("abab", 2).map(lambda letter: (letter, 1)).groupByKey().mapValues(len).glom().collect())
