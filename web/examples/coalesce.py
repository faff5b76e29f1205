letters = sc.parallelize("abcdefgh", 4)

fewer = letters.coalesce(2)

print(fewer.collect())
