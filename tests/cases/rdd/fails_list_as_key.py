# fails: unhashable type: 'list'
sc.parallelize([([1], "a")]).groupByKey().collect()
