# fails: already exists
letters = sc.parallelize("ab")
letters.saveAsTextFile("out")
print("saved once")
letters.saveAsTextFile("out")
