# fails: Can not reduce() empty RDD
print(sc.parallelize([]).fold(0, max))
sc.parallelize([]).reduce(max)
