# fails: SPARK-5063
numbers = sc.parallelize([1, 2])
numbers.map(lambda n: numbers.count()).collect()
